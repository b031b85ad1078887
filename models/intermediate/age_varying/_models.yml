models:
  - name: int_age_varying_cells
    description: People aged 25 or more. One row per group, age and year of survey.
    data_tests:
      - unique_key: {arguments: {columns: [group_id, age, survey_year]}}
    columns:
      - {name: group_id, description: '{{ doc("varying_group_id") }}'}
      - {name: trials, description: 'The respondents, or the sum of their scaled weights.'}

  - name: int_age_varying_coefficients
    description: >-
      The coefficients of the prevalence and survival models. One row per cohort, model, sample and
      term.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, model, sample, term]}}
    columns:
      - {name: cohort_id, data_type: varchar}
      - {name: model, data_type: varchar}
      - {name: sample, data_type: varchar, description: 'The race and sex, as in `white_female`.'}
      - {name: term, data_type: varchar}
      - {name: estimate, data_type: double}
      - {name: standard_error, data_type: double}
      - {name: respondents, data_type: bigint}
      - {name: deaths, data_type: bigint, description: NULL in a model of prevalence.}

  - name: int_age_varying_estimates
    description: >-
      The readings with their limits and cautions. One row per group, quantity, model, rule for
      the age at survey, age, birth cohort and class of BMI.
    data_tests:
      - unique_key:
          arguments:
            columns: [group_id, quantity, model, survey_age, age, birth_cohort, bmi_from]
    columns:
      - name: quantity
        description: >-
          `prevalence`, `hazard_ratio`, `fraction_by_age` or `fraction`.

  - name: int_age_varying_fits
    description: One row per group and model.
    data_tests:
      - unique_key: {arguments: {columns: [group_id, model]}}
    columns:
      - {name: deathless_terms, description: The levels of covariates in which nobody died.}
      - {name: covariance, description: 'The covariance of the estimates, row by row.'}
      - name: interval_covariance
        description: A survival model's covariance, widened for leverage and by Student's t.

  - name: int_age_varying_followed
    description: One row per person in the survival models.
    data_tests:
      - unique_key: {arguments: {columns: [group_id, member_id]}}
    columns:
      - {name: stratum_psus, description: The stratum's PSUs in the whole survey.}
      - name: pooled_birth_cohort
        description: The birth cohort, with the oldest pooled, and those from 1965.
      - {name: bmi_class, description: '{{ doc("varying_class_number") }}'}
      - {name: income, description: 'The level of income, or `missing`.'}

  - name: int_age_varying_groups
    description: The options, and how far the data reach. One row per cohort, race and sex.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex]}}
    columns:
      - {name: first_year, description: The first year of survey.}
      - {name: last_year, description: The last year of follow-up.}
      - {name: youngest_age, description: The lowest age at survey of those followed.}
      - {name: oldest_age, description: The highest age at survey of those followed.}
      - {name: longest_follow_up, description: The most years that anyone was followed.}
      - {name: time_origin, description: The age at which time starts.}
      - {name: knots, description: The ages of the baseline's knots.}
      - {name: bmi_knots, description: The ages of the knots of the classes' effects.}
      - {name: class_shares, description: What equation 4 takes shares of.}
      - {name: weight_prevalence, description: Whether the cells are weighted.}
      - {name: standard_deaths, description: The deaths at each age from 40 to 84.}

  - name: int_age_varying_members
    description: >-
      Time at risk on the scale of age. One row per member of a cohort that gets the age-varying
      models.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, member_id]}}
    columns:
      - {name: stratum_psus, description: The stratum's PSUs in the whole survey.}
      - name: pooled_birth_cohort
        description: The birth cohort, with the oldest pooled, and those from 1965.
      - {name: income, description: 'The level of income, or `missing`.'}
      - {name: is_in_group, description: Whether any of the models can use the member.}
      - {name: left_out_because, description: Why the survival models cannot. NULL if they can.}

  - name: int_age_varying_readings
    description: >-
      What is read from the fits. One row per group, quantity, model, rule for
      the age at survey, age, birth cohort and class of BMI.
    data_tests:
      - unique_key:
          arguments:
            columns: [group_id, quantity, model, survey_age, age, birth_cohort, bmi_from]
    columns:
      - name: quantity
        description: >-
          `prevalence`, `hazard_ratio`, `fraction_by_age` or `fraction`.
      - {name: interval_error, description: The standard error as widened for the limits.}
      - {name: prevalence_error, description: The error that fitted prevalence gives a fraction.}
      - name: is_unfollowed
        description: Whether nobody was followed to the age from the age at survey.
      - {name: has_few_deaths, description: Whether few died near the age.}
      - {name: is_unsurveyed, description: Whether the birth cohort was not surveyed at the age.}

  - name: int_age_varying_terms
    description: One row per cohort, race, sex, model and term.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex, model, term]}}

unit_tests:
  - name: time_at_risk_runs_from_40_to_85
    model: int_age_varying_members
    given:
      - input: source('raw', 'age_varying_options')
        rows:
          - {cohort_id: a}
      - input: ref('int_cohort_members')
        format: csv
        rows: |
          cohort_id,member_id,survey_year,age,bmi,entry_months,follow_up_months,died
          a,1,1999,50,25,0,0,true
          a,2,1999,35,24.9,0,120,true
          a,3,1999,80,35,0,60,true
          a,4,1999,30,30,0,60,false
          a,5,1999,60,18.4,0,60,false
          a,6,1999,60,34.9,24,60,false
          b,7,1999,60,25,0,60,false
    expect:
      format: csv
      rows: |
        member_id,bmi_class,pooled_birth_cohort,entry_age,died,left_out_because
        1,1,1945,50.5,true,
        2,0,1960,40,true,
        3,3,1920,80.5,false,
        4,2,1965,40,false,not at risk at any age from 40 to 84
        5,0,1935,60.5,false,BMI below 18.5
        6,2,1935,62.5,false,
