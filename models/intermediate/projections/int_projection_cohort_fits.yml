models:
  - name: int_projection_cohort_fits
    description: >-
      The models of lung cancer by age and cohort alone. One row per projection, sex and cohort.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, term]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: variant, description: '{{ doc("projection_variant") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: term
        description: The cohort's first year of birth.
      - {name: failure, description: '{{ doc("projection_failure") }}'}
      - name: age_start
        description: Always NULL.
      - name: standard_error
        description: From the expected information, with theta fixed.
      - {name: theta, description: '{{ doc("projection_theta") }}'}
      - {name: draws, description: '{{ doc("projection_draws") }}'}
      - {name: clustered_standard_error, description: '{{ doc("clustered_standard_error") }}'}
