models:
  - name: stg_age_varying_options
    description: The options of the age-varying models. One row per cohort that gets them.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id]}}
    columns:
      - {name: cohort_id, description: '{{ doc("cohort_id") }}'}
      - {name: time_origin, description: The age from which time is counted.}
      - {name: knots, description: The study's key of this name.}
      - {name: bmi_knots, description: The study's key of this name.}
      - {name: survey_age, description: The study's key of this name.}
      - {name: class_shares, description: The study's key of this name.}
      - {name: weight_prevalence, description: The study's key of this name.}
      - {name: standard_year, description: '{{ doc("varying_standard_year") }}'}
