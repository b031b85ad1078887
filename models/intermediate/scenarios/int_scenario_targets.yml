models:
  - name: int_scenario_targets
    description: One row per scenario and subgroup that it, or a part of it, is aimed at.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, subgroup]}}
    columns:
      - {name: scenario_id, description: '{{ doc("scenario_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
