models:
  - name: int_projection_change_draws
    description: >-
      Changes in life expectancy at 40. One row per projection, variant, effect, sex and year.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, effect, sex, year]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: variant, description: '{{ doc("projection_variant") }}'}
      - {name: effect, description: '{{ doc("projection_effect") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("projection_year") }}'}
      - name: baseline
        description: Life expectancy at 40 under the baseline's death rates.
      - {name: draws, description: '{{ doc("projection_draws") }}'}
