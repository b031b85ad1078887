models:
  - name: model_coefficients
    description: >-
      The models fitted to cohorts. A model that did not converge, or a class without deaths, has no
      rows and is named in `notes`. One row per cohort, model, sample and term.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, model, sample, term]}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("cohort_id") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("cohort_model") }}'}
      - {name: sample, data_type: varchar, description: '{{ doc("cohort_sample") }}'}
      - {name: term, data_type: varchar, description: '{{ doc("cohort_term") }}'}
      - name: estimate
        data_type: double
        description: >-
          The coefficient: a log hazard ratio in a Cox model, and log odds in B1 to B3.
      - name: standard_error
        data_type: double
        description: Its standard error, which in the survival models follows the survey's design.
      - {name: respondents, data_type: bigint, description: '{{ doc("cohort_respondents") }}'}
      - {name: deaths, data_type: bigint, description: '{{ doc("cohort_deaths") }}'}
      - name: person_months
        data_type: double
        description: The months at risk in the fit, unweighted. NULL for the age-varying models.
      - {name: input_kind, data_type: varchar, description: '{{ doc("cohort_input_kind") }}'}
