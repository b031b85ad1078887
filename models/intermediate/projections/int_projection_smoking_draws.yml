models:
  - name: int_projection_smoking_draws
    description: >-
      Mean years smoked before 40. One row per projection, series, sex and cohort.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, series, sex, cohort]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: series, description: '{{ doc("projection_series") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: cohort, description: '{{ doc("projection_cohort") }}'}
      - {name: draws, description: '{{ doc("projection_draws") }}'}
