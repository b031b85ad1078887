models:
  - name: stg_samples
    description: The BMI measures in each survey's files. One row per survey and measure.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, bmi_measure]}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: has_bmi_column, description: '{{ doc("has_bmi_column") }}'}
      - {name: is_correctable, description: '{{ doc("is_correctable") }}'}
      - {name: rows_read, description: As in `samples`.}
