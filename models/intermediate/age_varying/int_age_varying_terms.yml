models:
  - name: int_age_varying_terms
    description: >-
      One row per cohort, race, sex, model and term.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex, model, term]}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("varying_cohort_id") }}'}
      - {name: race, data_type: varchar, description: '{{ doc("varying_race") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("varying_any_model") }}'}
      - {name: term, data_type: varchar, description: The term's name.}
      - {name: estimate, data_type: double, description: Its estimate.}
      - {name: standard_error, data_type: double, description: Its standard error.}
      - {name: respondents, data_type: bigint, description: '{{ doc("varying_respondents") }}'}
      - {name: deaths, data_type: bigint, description: '{{ doc("varying_deaths") }}'}
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
