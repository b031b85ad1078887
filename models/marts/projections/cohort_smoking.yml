models:
  - name: cohort_smoking
    description: >-
      Smoking by birth cohort. One row per projection, series, sex and cohort.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, series, sex, cohort]}}
      - sound_estimate: {arguments: {estimate: years_smoked, at_least: 0, at_most: 40}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: series, data_type: varchar, description: '{{ doc("projection_series") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: cohort, data_type: integer, description: '{{ doc("projection_cohort") }}'}
      - name: respondents
        data_type: bigint
        description: The cohort's respondents in NHANES. NULL in a supplied series.
      - {name: years_smoked, data_type: double, description: '{{ doc("projection_years_smoked") }}'}
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `years_smoked`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `years_smoked`. NULL if nothing was drawn.
      - name: interval_includes
        data_type: varchar
        description: '{{ doc("projection_interval_includes") }}'
