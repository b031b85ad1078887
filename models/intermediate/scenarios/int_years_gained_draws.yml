models:
  - name: int_years_gained_draws
    description: Life expectancy under a scenario, less that observed. One row per impact and draw.
    data_tests:
      - unique_key: {arguments: {columns: [impact_id, draw]}}
    columns:
      - {name: impact_id, description: '{{ doc("impact_id") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - {name: years_gained, description: '{{ doc("years_gained") }}'}
