models:
  - name: bmi_distribution
    description: The weighted distribution of BMI. One row per sample, sex, age group and BMI bin.
    data_tests:
      - unique_key:
          arguments:
            columns: [survey_id, subgroup, bmi_measure, sex, age_start, bmi_from]
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: bmi_from, description: '{{ doc("bmi_from") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: bmi_below, description: '{{ doc("bmi_below") }}'}
      - {name: share, description: '{{ doc("share") }}'}
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: standard_share, description: '{{ doc("standard_share") }}'}
