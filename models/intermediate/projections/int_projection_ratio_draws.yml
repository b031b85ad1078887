models:
  - name: int_projection_ratio_draws
    description: >-
      Projected death rates over the baseline's. One row per projection, variant, effect, sex, year
      and age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, effect, sex, year, age_start]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: variant, description: '{{ doc("projection_variant") }}'}
      - {name: effect, description: '{{ doc("projection_effect") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("projection_year") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - name: errors
        description: The errors that the draws carry.
      - {name: draws, description: '{{ doc("projection_draws") }}'}
