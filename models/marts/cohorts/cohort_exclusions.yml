models:
  - name: cohort_exclusions
    description: >-
      Respondents who are left out, under the first reason that applies. With those of a fit they
      add up to `cohorts.rows_read`. One row per cohort, model, sample and reason that occurs.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, model, sample, reason]}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("cohort_id") }}'}
      - name: model
        data_type: varchar
        description: >-
          `cohort` for the cohort itself, or `cox`, `discrete_hazard` or `years_of_life_lost`.
      - {name: sample, data_type: varchar, description: '{{ doc("cohort_sample") }}'}
      - name: reason
        data_type: varchar
        description: >-
          In order: `missing_age`, `under_20`, `missing_sex`, `missing_weight`, `zero_weight` (in
          NHANES, not examined), `not_linked`, `missing_follow_up`, `pregnant`, `missing_bmi`,
          `ever_smoker`, `ended_in_first_years`, `bmi_out_of_range`; then, for a model,
          `outside_sample`, `missing_smoking`, `top_coded_age`, `missing_bmi_at_25`, `missing_race`,
          `missing_education`, `no_months_at_risk`.
      - name: respondents
        data_type: bigint
        description: The respondents left out.
