models:
  - name: int_scenario_groups
    description: >-
      The fractions that each scenario's years gained need. One row per impact and age group.
    data_tests:
      - unique_key: {arguments: {columns: [impact_id, age_start]}}
    columns:
      - {name: impact_id, description: '{{ doc("impact_id") }}'}
      - {name: age_start, description: '{{ doc("result_age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: scenario_id, description: '{{ doc("scenario_id") }}'}
      - {name: result_id, description: '{{ doc("result_id") }}'}
      - {name: scenario_fraction_id, description: '{{ doc("scenario_fraction_id") }}'}
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: '{{ doc("age") }}'}
