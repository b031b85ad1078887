models:
  - name: int_projection_translation_fits
    description: >-
      The terms for lung cancer in the model of other causes. One row per projection, sex, term and
      age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, term, age_start]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - name: variant
        description: Always `estimated`.
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: term, description: '{{ doc("projection_term") }}'}
      - {name: failure, description: '{{ doc("projection_failure") }}'}
      - name: age_start
        description: The first age of the term's age group. NULL for a term of all ages.
      - name: standard_error
        description: From the expected information, with theta fixed.
      - {name: theta, description: '{{ doc("projection_theta") }}'}
      - {name: draws, description: '{{ doc("projection_draws") }}'}
      - {name: clustered_standard_error, description: '{{ doc("clustered_standard_error") }}'}
