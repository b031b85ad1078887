models:
  - name: int_projection_total_draws
    description: >-
      Weighted counts under the bootstrap of PSUs. One row per projection, sample, sex, position and
      category.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sample, sex, position, category]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: sample, description: '{{ doc("projection_sample") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: position, description: '{{ doc("projection_position") }}'}
      - {name: category, description: '{{ doc("projection_category") }}'}
      - {name: draws, description: '{{ doc("projection_draws") }}'}
