models:
  - name: int_policy_comparisons
    description: >-
      Each policy against the next cheaper one that is not dominated. One row per policy that has
      costs, and total of deaths.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, total_id]}}
    columns:
      - {name: scenario_id, description: '{{ doc("scenario_id") }}'}
      - {name: total_id, description: '{{ doc("total_id") }}'}
      - {name: dominance, description: As in `scenario_appraisals`.}
      - {name: compared_with, description: As in `scenario_appraisals`.}
      - {name: incremental_cost_per_life_year, description: As in `scenario_appraisals`.}
      - name: ratio
        description: The same, whether or not it means anything.
