models:
  - name: int_projection_lung_draws
    description: >-
      Fitted death rates from lung cancer. One row per projection, variant, sex, year and age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, sex, year, age_start]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: variant, description: '{{ doc("projection_variant") }}'}
      - {name: series, description: '{{ doc("projection_series") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("projection_year") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: draws, description: '{{ doc("projection_draws") }}'}
