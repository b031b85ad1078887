models:
  - name: int_scenario_fractions
    description: >-
      The fractions of deaths averted to compute. One row per scenario, attributable fraction and,
      if that is by cause, cause with risks.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, fraction_id, cause]}}
    columns:
      - {name: scenario_id, description: '{{ doc("scenario_id") }}'}
      - {name: fraction_id, description: '{{ doc("fraction_id") }}'}
      - {name: cause, description: '{{ doc("schedule_cause") }}'}
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - name: target_domain_id
        description: The domain whose shares are the target's.
      - name: uptake
        description: The share of the eligible who change; 0 outside the scenario's sex and ages.
      - name: share_of_deaths
        description: The cause's share of the group's deaths, or 1.
