models:
  - name: int_projection_lung_variants
    description: >-
      The models of lung cancer to fit. One row per projection, variant and sex.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, sex]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: series, description: '{{ doc("projection_series") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: earliest_cohort
        description: The first cohort of the series.
      - name: latest_cohort
        description: The last cohort of the series.
      - name: first_cohort
        description: The first cohort in the fit.
      - {name: variant, description: '{{ doc("projection_variant") }}'}
