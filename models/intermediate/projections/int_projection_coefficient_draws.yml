models:
  - name: int_projection_coefficient_draws
    description: >-
      Coefficients from lung cancer to other causes. One row per projection, source, sex and age
      group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, source, sex, age_start]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: source, description: '{{ doc("projection_coefficient_source") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: draws, description: '{{ doc("projection_draws") }}'}
      - {name: is_from_other_ages, description: '{{ doc("projection_is_from_other_ages") }}'}
