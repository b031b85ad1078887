models:
  - name: int_age_varying_cells
    description: >-
      People aged 25 or more. One row per group, age and year of survey.
    data_tests:
      - unique_key: {arguments: {columns: [group_id, age, survey_year]}}
    columns:
      - {name: group_id, data_type: bigint, description: '{{ doc("varying_group_id") }}'}
      - {name: age, data_type: integer, description: Age at survey.}
      - {name: survey_year, data_type: integer, description: The year of survey.}
      - {name: birth_cohort, data_type: integer}
      - {name: respondents, data_type: bigint}
      - name: trials
        data_type: double
        description: Their number, or the sum of their scaled weights.
      - {name: overweight, data_type: double, description: The part of it with BMI 25 to 30.}
      - {name: obese1, data_type: double, description: The part of it with BMI 30 to 35.}
      - {name: obese2, data_type: double, description: The part of it with BMI 35+.}
      - {name: obese, data_type: double, description: The part of it with BMI 30+.}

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

  - name: int_age_varying_estimates
    description: >-
      The readings with their limits and cautions. One row per group, quantity, model and place.
    data_tests:
      - unique_key:
          arguments:
            columns: [group_id, quantity, model, survey_age, age, birth_cohort, bmi_from]
    columns:
      - {name: cohort_id, data_type: varchar}
      - {name: race, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: group_id, data_type: bigint}
      - name: quantity
        data_type: varchar
        description: >-
          `prevalence`, `hazard_ratio`, `fraction_by_age` or `fraction`.
      - {name: model, data_type: varchar}
      - {name: survey_age, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: birth_cohort, data_type: integer}
      - {name: bmi_from, data_type: double}
      - {name: bmi_below, data_type: double}
      - {name: estimate, data_type: double, description: The value of the quantity.}
      - {name: standard_error, data_type: double}
      - {name: lower_95, data_type: double}
      - {name: upper_95, data_type: double}
      - {name: caution, data_type: varchar}
      - {name: is_chosen, data_type: boolean}
      - {name: is_reliable, data_type: boolean}
      - {name: standard_year, data_type: integer}
      - {name: standard_deaths, data_type: double}
      - {name: is_mortality_borrowed, data_type: boolean}
      - {name: input_kind, data_type: varchar}
      - {name: bmi_measure, data_type: varchar}

  - name: int_age_varying_fits
    description: >-
      One row per group and model.
    data_tests:
      - unique_key: {arguments: {columns: [group_id, model]}}
    columns:
      - {name: group_id, data_type: bigint}
      - {name: model, data_type: varchar}
      - {name: respondents, data_type: bigint}
      - {name: deaths, data_type: bigint}
      - {name: failure, data_type: varchar}
      - name: deathless_terms
        data_type: varchar[]
        description: The levels of covariates in which nobody died.
      - {name: log_likelihood, data_type: double}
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

  - name: int_age_varying_followed
    description: >-
      One row per person in the survival models.
    data_tests:
      - unique_key: {arguments: {columns: [group_id, member_id]}}
    columns:
      - {name: group_id, data_type: bigint}
      - {name: member_id, data_type: bigint, description: The member's id.}
      - {name: stratum_id, data_type: bigint, description: The stratum's id.}
      - {name: psu_id, data_type: bigint, description: The PSU's id.}
      - name: stratum_psus
        data_type: bigint
        description: The stratum's PSUs in the whole survey.
      - {name: single_psu, data_type: varchar, description: The rule for a stratum with one PSU.}
      - {name: survey_weight, data_type: double}
      - {name: survey_age, data_type: double, description: Age at survey.}
      - name: pooled_birth_cohort
        data_type: integer
        description: The birth cohort, with the oldest pooled, and those from 1965.
      - {name: bmi_class, data_type: integer, description: '{{ doc("varying_class_number") }}'}
      - {name: education, data_type: varchar, description: The level of education.}
      - {name: marital_status, data_type: varchar, description: Marital status.}
      - name: income
        data_type: varchar
        description: The level of income, or `missing`.
      - {name: region, data_type: varchar, description: The region of residence.}
      - {name: entry_age, data_type: double, description: The age at which the time at risk starts.}
      - {name: exit_age, data_type: double, description: The age at which it ends.}
      - {name: died, data_type: boolean, description: Whether it ends in death.}

  - name: int_age_varying_groups
    description: >-
      The options, and how far the data reach. One row per cohort, race and sex.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex]}}
    columns:
      - {name: group_id, data_type: bigint}
      - {name: cohort_id, data_type: varchar}
      - {name: race, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: first_year, data_type: integer, description: The first year of survey.}
      - {name: last_year, data_type: integer, description: The last year of follow-up.}
      - name: youngest_age
        data_type: double
        description: The lowest age at survey of those followed.
      - {name: oldest_age, data_type: double, description: The highest.}
      - name: longest_follow_up
        data_type: double
        description: The most years that anyone was followed.
      - {name: time_origin, data_type: integer, description: The age at which time starts.}
      - name: knots
        data_type: double[]
        description: The ages of the baseline's knots.
      - name: bmi_knots
        data_type: double[]
        description: Those of the classes' effects.
      - {name: survey_age, data_type: varchar}
      - {name: class_shares, data_type: varchar, description: What equation 4 takes shares of.}
      - {name: weight_prevalence, data_type: boolean, description: Whether the cells are weighted.}
      - {name: standard_year, data_type: integer}
      - {name: input_kind, data_type: varchar}
      - {name: bmi_measure, data_type: varchar}
      - name: standard_deaths
        data_type: double[]
        description: The deaths at each age from 40 to 84.
      - {name: has_standard_deaths, data_type: boolean, description: Whether there are any.}
      - {name: is_mortality_borrowed, data_type: boolean}

  - name: int_age_varying_members
    description: >-
      Time at risk on the scale of age. One row per member of a cohort that gets the age-varying
      models.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, member_id]}}
    columns:
      - {name: cohort_id, data_type: varchar}
      - {name: race, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: survey_year, data_type: integer, description: The year of survey.}
      - {name: birth_cohort, data_type: integer}
      - {name: member_id, data_type: bigint, description: The member's id.}
      - {name: stratum_id, data_type: bigint, description: The stratum's id.}
      - {name: psu_id, data_type: bigint, description: The PSU's id.}
      - name: stratum_psus
        data_type: bigint
        description: The stratum's PSUs in the whole survey.
      - {name: single_psu, data_type: varchar, description: The rule for a stratum with one PSU.}
      - {name: survey_weight, data_type: double}
      - {name: survey_age, data_type: double, description: Age at survey.}
      - name: pooled_birth_cohort
        data_type: integer
        description: The birth cohort, with the oldest pooled, and those from 1965.
      - {name: bmi_class, data_type: integer}
      - {name: education, data_type: varchar, description: The level of education.}
      - {name: marital_status, data_type: varchar, description: Marital status.}
      - name: income
        data_type: varchar
        description: The level of income, or `missing`.
      - {name: region, data_type: varchar, description: The region of residence.}
      - {name: entry_age, data_type: double, description: The age at which the time at risk starts.}
      - {name: exit_age, data_type: double, description: The age at which it ends.}
      - {name: died, data_type: boolean, description: Whether it ends in death.}
      - name: is_in_group
        data_type: boolean
        description: Whether any of the models can use the member.
      - name: left_out_because
        data_type: varchar
        description: Why the survival models cannot. NULL if they can.

  - name: int_age_varying_readings
    description: >-
      What is read from the fits. One row per group, quantity, model and place.
    data_tests:
      - unique_key:
          arguments:
            columns: [group_id, quantity, model, survey_age, age, birth_cohort, bmi_from]
    columns:
      - {name: group_id, data_type: bigint}
      - name: quantity
        data_type: varchar
        description: >-
          `prevalence`, `hazard_ratio`, `fraction_by_age` or `fraction`.
      - {name: model, data_type: varchar}
      - {name: survey_age, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: birth_cohort, data_type: integer}
      - {name: bmi_from, data_type: double}
      - {name: bmi_below, data_type: double}
      - {name: estimate, data_type: double, description: The value of the quantity.}
      - {name: standard_error, data_type: double}
      - name: prevalence_error
        data_type: double
        description: The error that fitted prevalence gives a fraction.
      - name: is_unfollowed
        data_type: boolean
        description: Whether nobody was followed to the age from the age at survey.
      - {name: has_few_deaths, data_type: boolean, description: Whether few died near the age.}
      - name: is_unsurveyed
        data_type: boolean
        description: Whether the birth cohort was not surveyed at the age.

  - name: int_age_varying_terms
    description: >-
      One row per cohort, race, sex, model and term.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex, model, term]}}
    columns:
      - {name: cohort_id, data_type: varchar}
      - {name: race, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: model, data_type: varchar}
      - {name: term, data_type: varchar, description: The term's name.}
      - {name: estimate, data_type: double, description: Its estimate.}
      - {name: standard_error, data_type: double, description: Its standard error.}
      - {name: respondents, data_type: bigint}
      - {name: deaths, data_type: bigint}
      - {name: input_kind, data_type: varchar}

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
