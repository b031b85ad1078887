models:
  - name: stg_subgroups
    description: One row per survey and subgroup, `all` included.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, subgroup]}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: grouping, description: '{{ doc("grouping") }}'}
