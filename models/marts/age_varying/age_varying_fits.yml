models:
  - name: age_varying_fits
    description: >-
      Every age-varying model, fitted or not. One row per cohort, race, sex and model.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex, model]}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("varying_cohort_id") }}'}
      - {name: race, data_type: varchar, description: '{{ doc("varying_race") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("varying_any_model") }}'}
      - {name: is_fitted, data_type: boolean, description: Whether the model has results.}
      - {name: failure, data_type: varchar, description: '{{ doc("varying_failure") }}'}
      - {name: respondents, data_type: bigint, description: '{{ doc("varying_respondents") }}'}
      - {name: deaths, data_type: bigint, description: '{{ doc("varying_deaths") }}'}
      - name: log_likelihood
        data_type: double
        description: '{{ doc("varying_log_likelihood") }}'
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
