# The columns that these tables share.
anchors:
  - &standard_error
    name: standard_error
    data_type: double
    description: '{{ doc("varying_standard_error") }}'
  - &attributable_fraction
    name: attributable_fraction
    data_type: double
    description: '{{ doc("varying_attributable_fraction") }}'

models:
  - name: age_period_cohort_effects
    description: >-
      The coefficients of the age-period-cohort models of BMI. Each is a logistic model of being in
      one BMI class, with random effects of period and birth cohort. One row per cohort, race, sex,
      class, quantity and term.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex, bmi_class, quantity, term]}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("varying_cohort_id") }}'}
      - {name: race, data_type: varchar, description: '{{ doc("varying_race") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: bmi_class, data_type: varchar, description: '{{ doc("varying_bmi_class") }}'}
      - name: quantity
        data_type: varchar
        description: >-
          `coefficient`, `period_effect`, `cohort_effect` or `variance`.
      - name: term
        data_type: varchar
        description: >-
          For a coefficient, `(Intercept)`, `a` or `a_squared`, where a is (age - 25) / 10. For a
          period effect, the year of survey. For a cohort effect, the first year of the five-year
          birth cohort. For a variance, `period` or `cohort`.
      - {name: estimate, data_type: double, description: The value on the logit scale.}
      - name: standard_error
        data_type: double
        description: >-
          The model-based standard error of the estimate, which ignores the survey's design. NULL
          for a variance.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}

  - name: age_period_cohort_prevalence
    description: >-
      The prevalence of each BMI class by age and birth cohort, from the age-period-cohort models.
      It is the prevalence among people with a BMI of 18.5 or more, with the period effect set to
      zero. One row per cohort, race, sex, class, birth cohort and age.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex, bmi_class, birth_cohort, age]}}
      - sound_estimate: {arguments: {estimate: prevalence, at_least: 0, at_most: 1}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("varying_cohort_id") }}'}
      - {name: race, data_type: varchar, description: '{{ doc("varying_race") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: bmi_class, data_type: varchar, description: '{{ doc("varying_bmi_class") }}'}
      - {name: birth_cohort, data_type: integer, description: '{{ doc("varying_birth_cohort") }}'}
      - {name: age, data_type: integer, description: '{{ doc("varying_age") }}'}
      - {name: bmi_from, data_type: double, description: '{{ doc("varying_bmi_from") }}'}
      - {name: bmi_below, data_type: double, description: '{{ doc("bmi_below") }}'}
      - name: standard_error
        data_type: double
        description: >-
          The model-based standard error of the estimate, which ignores the survey's design.
      - name: prevalence
        data_type: double
        description: The share of people in the class, from 0 to 1.
      - {name: lower_95, data_type: double, description: '{{ doc("varying_lower_95") }}'}
      - {name: upper_95, data_type: double, description: '{{ doc("varying_upper_95") }}'}
      - {name: is_reliable, data_type: boolean, description: '{{ doc("varying_is_reliable") }}'}
      - {name: caution, data_type: varchar, description: '{{ doc("varying_caution") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}

  - name: age_varying_fits
    description: >-
      The age-varying models that were tried, and whether each could be fitted. One row per cohort,
      race, sex and model.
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

  - name: age_varying_hazard_ratios
    description: >-
      Hazard ratios of death by BMI class and age, from Royston-Parmar survival models. One row per
      cohort, race, sex, model, age and BMI class.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex, model, age, bmi_from]}}
      - sound_estimate: {arguments: {estimate: hazard_ratio, at_least: 0}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("varying_cohort_id") }}'}
      - {name: race, data_type: varchar, description: '{{ doc("varying_race") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("varying_model") }}'}
      - {name: age, data_type: integer, description: '{{ doc("varying_age") }}'}
      - {name: bmi_from, data_type: double, description: '{{ doc("varying_bmi_from") }}'}
      - {name: bmi_below, data_type: double, description: '{{ doc("bmi_below") }}'}
      - {name: survey_age, data_type: varchar, description: '{{ doc("varying_survey_age") }}'}
      - *standard_error
      - name: hazard_ratio
        data_type: double
        description: >-
          The hazard of death in the class, divided by the hazard at BMI 18.5 to 25.
      - {name: lower_95, data_type: double, description: '{{ doc("varying_lower_95") }}'}
      - {name: upper_95, data_type: double, description: '{{ doc("varying_upper_95") }}'}
      - {name: is_reliable, data_type: boolean, description: '{{ doc("varying_is_reliable") }}'}
      - {name: caution, data_type: varchar, description: '{{ doc("varying_caution") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}

  - name: cohort_attributable_fractions
    description: >-
      The share of a standard year's deaths at ages 40 to 84 that is due to high BMI. One row per
      cohort, race, sex, model and BMI class, and one for all classes.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex, model, bmi_from]}}
      - sound_estimate: {arguments: {estimate: attributable_fraction, at_most: 1}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("varying_cohort_id") }}'}
      - {name: race, data_type: varchar, description: '{{ doc("varying_race") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("varying_model") }}'}
      - {name: bmi_from, data_type: double, description: '{{ doc("varying_bmi_from") }}'}
      - {name: bmi_below, data_type: double, description: '{{ doc("bmi_below") }}'}
      - {name: survey_age, data_type: varchar, description: '{{ doc("varying_survey_age") }}'}
      - {name: standard_year, data_type: integer, description: '{{ doc("varying_standard_year") }}'}
      - name: standard_deaths
        data_type: double
        description: '{{ doc("varying_standard_deaths") }}'
      - name: is_mortality_borrowed
        data_type: boolean
        description: '{{ doc("varying_is_mortality_borrowed") }}'
      - *standard_error
      - *attributable_fraction
      - {name: lower_95, data_type: double, description: '{{ doc("varying_lower_95") }}'}
      - {name: upper_95, data_type: double, description: '{{ doc("varying_upper_95") }}'}
      - {name: is_reliable, data_type: boolean, description: '{{ doc("varying_is_reliable") }}'}
      - {name: caution, data_type: varchar, description: '{{ doc("varying_caution") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}

  - name: cohort_attributable_fractions_by_age
    description: >-
      The share of deaths that is due to high BMI, by age and birth cohort. One row per cohort,
      race, sex, model, age, birth cohort and BMI class, and one for all classes.
    data_tests:
      - unique_key:
          arguments:
            columns: [cohort_id, race, sex, model, age, birth_cohort, bmi_from]
      - sound_estimate: {arguments: {estimate: attributable_fraction, at_most: 1}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("varying_cohort_id") }}'}
      - {name: race, data_type: varchar, description: '{{ doc("varying_race") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("varying_model") }}'}
      - {name: age, data_type: integer, description: '{{ doc("varying_age") }}'}
      - {name: birth_cohort, data_type: integer, description: '{{ doc("varying_birth_cohort") }}'}
      - {name: bmi_from, data_type: double, description: '{{ doc("varying_bmi_from") }}'}
      - {name: bmi_below, data_type: double, description: '{{ doc("bmi_below") }}'}
      - {name: survey_age, data_type: varchar, description: '{{ doc("varying_survey_age") }}'}
      - *standard_error
      - *attributable_fraction
      - {name: lower_95, data_type: double, description: '{{ doc("varying_lower_95") }}'}
      - {name: upper_95, data_type: double, description: '{{ doc("varying_upper_95") }}'}
      - {name: is_reliable, data_type: boolean, description: '{{ doc("varying_is_reliable") }}'}
      - {name: caution, data_type: varchar, description: '{{ doc("varying_caution") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}

  - name: cohort_attributable_fractions_by_survey_age
    description: >-
      How the attributable fractions depend on the age at survey that is assumed. It repeats
      `cohort_attributable_fractions` with the hazard ratios evaluated at other ages at survey. One
      row per cohort, race, sex, model, age at survey and BMI class, and one for all classes.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex, model, survey_age, bmi_from]}}
      - sound_estimate: {arguments: {estimate: attributable_fraction, at_most: 1}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("varying_cohort_id") }}'}
      - {name: race, data_type: varchar, description: '{{ doc("varying_race") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("varying_model") }}'}
      - {name: survey_age, data_type: varchar, description: '{{ doc("varying_survey_age") }}'}
      - {name: bmi_from, data_type: double, description: '{{ doc("varying_bmi_from") }}'}
      - {name: bmi_below, data_type: double, description: '{{ doc("bmi_below") }}'}
      - {name: is_chosen, data_type: boolean, description: '{{ doc("varying_is_chosen") }}'}
      - {name: standard_year, data_type: integer, description: '{{ doc("varying_standard_year") }}'}
      - name: is_mortality_borrowed
        data_type: boolean
        description: '{{ doc("varying_is_mortality_borrowed") }}'
      - *standard_error
      - *attributable_fraction
      - {name: lower_95, data_type: double, description: '{{ doc("varying_lower_95") }}'}
      - {name: upper_95, data_type: double, description: '{{ doc("varying_upper_95") }}'}
      - {name: is_reliable, data_type: boolean, description: '{{ doc("varying_is_reliable") }}'}
      - {name: caution, data_type: varchar, description: '{{ doc("varying_caution") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
