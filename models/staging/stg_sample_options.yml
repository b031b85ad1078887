models:
  - name: stg_sample_options
    description: How respondents are read. One row per survey and BMI measure in its files.
    data_tests:
      - unique_key: {arguments: {columns: [sample_id]}}
    columns:
      - {name: sample_id, description: '{{ doc("sample_id") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: has_bmi_column, description: '{{ doc("has_bmi_column") }}'}
      - {name: is_correctable, description: '{{ doc("is_correctable") }}'}
      - {name: bmi_min, description: '{{ doc("bmi_min") }}'}
      - {name: bmi_max, description: '{{ doc("bmi_max") }}'}
      - {name: bmi_steps_per_unit, description: '{{ doc("bmi_steps_per_unit") }}'}
      - {name: exclude_proxies, description: '{{ doc("exclude_proxies") }}'}
      - {name: exclude_pregnant, description: '{{ doc("exclude_pregnant") }}'}
      - {name: has_replicates, description: '{{ doc("has_replicates") }}'}
      - {name: has_psus, description: '{{ doc("has_psus") }}'}
