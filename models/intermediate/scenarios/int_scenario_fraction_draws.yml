models:
  - name: int_scenario_fraction_draws
    description: >-
      Equation 1 of Preston and Stokes, with a scenario's distribution as the target. One row per
      scenario fraction and draw.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_fraction_id, draw]}}
    columns:
      - {name: scenario_fraction_id, description: '{{ doc("scenario_fraction_id") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - name: fraction_averted
        description: The share of deaths that the scenario averts. It can be negative.
