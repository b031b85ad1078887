models:
  - name: stg_cohort_samples
    description: >-
      What is fitted on whom. A filter that is NULL keeps everyone. One row per cohort, model and
      sample.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, model, sample]}}
    columns:
      - {name: cohort_id, description: '{{ doc("cohort_id") }}'}
      - {name: model, description: '{{ doc("cohort_model_family") }}'}
      - {name: sample, description: '{{ doc("cohort_sample") }}'}
      - {name: is_main_sample, description: Whether it is the model's main sample.}
      - {name: risk_set, description: The risk set that its fit gives.}
      - {name: cause, description: The one cause whose deaths are its events. NULL if all are.}
      - {name: race, description: The race that it keeps.}
      - {name: sex, description: The sex that it keeps.}
      - {name: smoking, description: The smoking status that it keeps.}
      - {name: first_survey_year, description: The first year of survey that it keeps.}
      - {name: last_survey_year, description: The last year of survey that it keeps.}
      - {name: last_follow_up_year, description: The year in which its follow-up ends.}
