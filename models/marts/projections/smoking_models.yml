models:
  - name: smoking_models
    description: >-
      The negative binomial regressions behind the effect of smoking. One row per projection, model,
      variant, sex, term and age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, model, variant, sex, term, age_start]}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - name: model
        data_type: varchar
        description: >-
          `lung_cancer`, on cohorts' smoking; or `other_causes`, on lung cancer across countries, of
          which the controls are not shown.
      - {name: variant, data_type: varchar, description: '{{ doc("projection_variant") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: term
        data_type: varchar
        description: >-
          `age` and `log_years_smoked`; or `lung_cancer` (per death per 1,000, in 2003) and
          `lung_cancer_by_year`.
      - name: age_start
        data_type: integer
        description: The first age of the term's age group. NULL for a term of all ages.
      - name: estimate
        data_type: double
        description: The coefficient, on the log scale.
      - name: standard_error
        data_type: double
        description: >-
          As if the cells were independent, as R's glm.nb gives it. That is too small: quote
          `clustered_standard_error`.
      - {name: theta, data_type: double, description: '{{ doc("projection_theta") }}'}
      - name: cells
        data_type: bigint
        description: The number of counts fitted.
      - name: deaths
        data_type: double
        description: >-
          Their deaths: from lung cancer, or for `other_causes` from all causes.
      - {name: exposure, data_type: double, description: '{{ doc("projection_exposure") }}'}
      - name: clustered_standard_error
        data_type: double
        description: '{{ doc("clustered_standard_error") }}'
