models:
  - name: int_age_groups
    description: One row per age group of the study.
    data_tests:
      - unique_key: {arguments: {columns: [age_start]}}
    columns:
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: standard_share, description: '{{ doc("standard_share") }}'}
