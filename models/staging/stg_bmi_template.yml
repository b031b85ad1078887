models:
  - name: stg_bmi_template
    description: >-
      NHANES's BMI, from which published tables borrow detail. One row per measure, sex, age group
      and BMI.
    data_tests:
      - unique_key: {arguments: {columns: [bmi_measure, sex, age_start, bmi_at_least]}}
    columns:
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: bmi_at_least, description: '{{ doc("bmi_at_least") }}'}
      - {name: share, description: The share of people at or above the BMI.}
