models:
  - name: lung_cancer_cohorts
    description: >-
      Each cohort's level of lung cancer, from age and cohort alone: the paper's equation 2. The
      projection does not use it. One row per projection, sex and cohort after the first.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, cohort]}}
      - sound_estimate: {arguments: {estimate: death_rate_ratio, at_least: 0}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: cohort, data_type: integer, description: '{{ doc("projection_cohort") }}'}
      - name: reference_cohort
        data_type: integer
        description: The first cohort of the fit.
      - name: death_rate_ratio
        data_type: double
        description: >-
          The cohort's death rate from lung cancer over the reference cohort's at the same age.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `death_rate_ratio`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `death_rate_ratio`. NULL if nothing was drawn.
      - name: interval_includes
        data_type: varchar
        description: '{{ doc("projection_interval_includes") }}'
