models:
  - name: int_cohort_fits
    description: Each model's estimates, or why it has none. One row per cohort, model and sample.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, model, sample]}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("cohort_id") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("cohort_model") }}'}
      - {name: sample, data_type: varchar, description: '{{ doc("cohort_sample") }}'}
      - name: is_main_sample
        data_type: boolean
        description: Whether the sample is the whole cohort.
      - {name: is_reliable, data_type: boolean, description: '{{ doc("cohort_is_reliable") }}'}
      - {name: respondents, data_type: bigint, description: '{{ doc("cohort_respondents") }}'}
      - {name: deaths, data_type: bigint, description: '{{ doc("cohort_deaths") }}'}
      - name: person_months
        data_type: double
        description: The months at risk in the fit, unweighted. NULL for the age-varying models.
      - name: failure
        data_type: varchar
        description: Why the model has no estimates. NULL if it has.
      - name: caveats
        data_type: varchar[]
        description: The classes that have no term, and the references that are not the usual ones.
      - name: terms
        data_type: varchar[]
        description: The names of the terms.
      - name: estimates
        data_type: double[]
        description: The coefficients, in the order of `terms`.
      - name: covariance
        data_type: double[]
        description: Their design-based covariance, row by row.
      - name: time_correlations
        data_type: double[]
        description: For a Cox model, the correlation of each term's Schoenfeld residuals with time.
      - name: time_p_values
        data_type: double[]
        description: For a Cox model, the test that each term's effect does not change with time.
