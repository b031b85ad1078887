models:
  - name: int_projection_obesity_draws
    description: >-
      Death rates under the projected BMI, over the base year's. One row per projection, variant,
      sex, year and age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, sex, year, age_start]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: variant, description: '{{ doc("projection_variant") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("projection_year") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: draws, description: '{{ doc("projection_draws") }}'}
