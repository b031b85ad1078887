models:
  - name: int_age_varying_coefficients
    description: >-
      The coefficients of the prevalence and survival models. One row per cohort, model, sample and
      term.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, model, sample, term]}}
    columns:
      - {name: cohort_id, data_type: varchar, description: The cohort's id in the study.}
      - {name: model, data_type: varchar, description: The model's name.}
      - {name: sample, data_type: varchar, description: 'The race and sex, as in `white_female`.'}
      - {name: term, data_type: varchar, description: The term's name.}
      - {name: estimate, data_type: double, description: The coefficient.}
      - {name: standard_error, data_type: double, description: Its standard error.}
      - {name: respondents, data_type: bigint, description: The people in the fit.}
      - {name: deaths, data_type: bigint, description: Their deaths. NULL in a model of prevalence.}
