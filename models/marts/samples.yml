models:
  - name: samples
    description: What each survey offers. One row per survey, subgroup and BMI measure.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, subgroup, bmi_measure]}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - name: rows_read
        description: The respondents read. NULL for a published table and for a subgroup.
      - name: respondents
        description: The respondents used. NULL for a published table.
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: has_sampling_error, description: '{{ doc("has_sampling_error") }}'}
