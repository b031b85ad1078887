models:
  - name: int_age_varying_fits
    description: >-
      One row per group and model.
    data_tests:
      - unique_key: {arguments: {columns: [group_id, model]}}
    columns:
      - {name: group_id, data_type: bigint, description: '{{ doc("varying_group_id") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("varying_any_model") }}'}
      - {name: respondents, data_type: bigint, description: '{{ doc("varying_respondents") }}'}
      - {name: deaths, data_type: bigint, description: '{{ doc("varying_deaths") }}'}
      - {name: failure, data_type: varchar, description: '{{ doc("varying_failure") }}'}
      - name: deathless_terms
        data_type: varchar[]
        description: The levels of covariates in which nobody died.
      - name: log_likelihood
        data_type: double
        description: '{{ doc("varying_log_likelihood") }}'
      - {name: period_variance, data_type: double, description: The variance of period effects.}
      - {name: cohort_variance, data_type: double, description: That of cohort effects.}
      - name: terms
        data_type: varchar[]
        description: The terms' names.
      - name: estimates
        data_type: double[]
        description: Their estimates.
      - name: standard_errors
        data_type: double[]
        description: Their standard errors.
      - name: covariance
        data_type: double[]
        description: Their covariance, row by row.
