models:
  - name: int_projection_observed_errors
    description: >-
      Errors of the observed shares at ages 25-84. One row per projection, cycle, sex and class.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, cycle, sex, bmi_class]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: cycle, description: '{{ doc("projection_cycle") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: bmi_class
        description: A class of BMI as in `bmi_projection`, or `obese` for 30 and over.
      - {name: respondents, description: '{{ doc("respondents") }}'}
      - name: standard_error
        description: The Taylor-linearised standard error.
