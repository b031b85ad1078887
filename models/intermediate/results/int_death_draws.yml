models:
  - name: int_death_draws
    description: Attributable deaths. One row per fraction, period and draw.
    data_tests:
      - unique_key: {arguments: {columns: [fraction_id, period_id, draw]}}
    columns:
      - {name: fraction_id, description: '{{ doc("fraction_id") }}'}
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - {name: attributable_deaths, description: '{{ doc("attributable_deaths") }}'}
