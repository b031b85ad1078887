models:
  - name: stg_age_groups
    description: The study's age groups. One row per age group.
    data_tests:
      - unique_key: {arguments: {columns: [age_start]}}
    columns:
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
