models:
  - name: stg_projection_translation
    description: >-
      Supplied coefficients from lung cancer to other causes. One row per projection, sex and age
      group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, age_start]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: coefficient, description: As in `smoking_translation`.}
