models:
  - name: cohort_exclusions
    description: >-
      How many of each cohort's respondents were left out, and why. Each is counted under the first
      reason that applies, so these counts and the respondents of a fit add up to
      `cohorts.rows_read`. One row per cohort, model, sample and reason that occurs.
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

  - name: cohort_hazard_ratios
    description: >-
      Hazard ratios of death by BMI category, from Cox models of the study's cohorts. The categories
      are those of Allison et al. (1999). One row per cohort, sample and BMI category.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, sample, bmi_from]}}
      - sound_estimate:
          arguments: {estimate: hazard_ratio, at_least: 0}
          config: {where: deaths > 0}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("cohort_id") }}'}
      - {name: sample, data_type: varchar, description: '{{ doc("cohort_sample") }}'}
      - {name: bmi_from, data_type: double, description: '{{ doc("bmi_from") }}'}
      - {name: bmi_below, data_type: double, description: '{{ doc("bmi_below") }}'}
      - name: respondents
        data_type: bigint
        description: The people in the category.
      - name: deaths
        data_type: bigint
        description: >-
          The number of deaths among those respondents, unweighted.
      - name: is_reference
        data_type: boolean
        description: Whether the others are compared with this category.
      - {name: is_reliable, data_type: boolean, description: '{{ doc("cohort_is_reliable") }}'}
      - name: hazard_ratio
        data_type: double
        description: >-
          The hazard of death relative to BMI 23 to 25, adjusted for age, sex and smoking. NULL
          where the category has no deaths.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `hazard_ratio`.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `hazard_ratio`.
      - {name: input_kind, data_type: varchar, description: '{{ doc("cohort_input_kind") }}'}

  - name: cohorts
    description: The study's cohorts. One row per cohort.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id]}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("cohort_id") }}'}
      - {name: input_kind, data_type: varchar, description: '{{ doc("cohort_input_kind") }}'}
      - name: source
        data_type: varchar
        description: Where its people come from.
      - name: release
        data_type: integer
        description: The last year of deaths in NHANES's linked files. NULL for other sources.
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - name: is_never_smokers_only
        data_type: boolean
        description: Whether the study keeps only those who never smoked.
      - name: first_years_dropped
        data_type: double
        description: The years at the start of follow-up that the study drops.
      - name: is_weighted
        data_type: boolean
        description: Whether the models use the survey's weights.
      - name: life_table_source
        data_type: varchar
        description: >-
          The source of the life tables used for the cohort's years of life lost. NULL if those are
          not estimated.
      - name: rows_read
        data_type: bigint
        description: The respondents in its files.
      - name: respondents
        data_type: bigint
        description: >-
          The number of respondents included in the cohort. A model may leave out some of them.
      - name: deaths
        data_type: bigint
        description: >-
          The number of deaths among those respondents, unweighted.
      - name: person_years
        data_type: double
        description: >-
          The person-years at risk of those respondents, unweighted.

  - name: model_coefficients
    description: >-
      The coefficients of the models fitted to the study's cohorts. A model that did not converge,
      or a class without deaths, has no rows and is named in `notes`. One row per cohort, model,
      sample and term.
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

  - name: proportional_hazards_checks
    description: >-
      Tests of proportional hazards for each term of the Cox models. One row per cohort, model,
      sample and term.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, model, sample, term]}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("cohort_id") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("cohort_model") }}'}
      - {name: sample, data_type: varchar, description: '{{ doc("cohort_sample") }}'}
      - {name: term, data_type: varchar, description: '{{ doc("cohort_term") }}'}
      - {name: deaths, data_type: bigint, description: '{{ doc("cohort_deaths") }}'}
      - name: correlation
        data_type: double
        description: >-
          Spearman's correlation of the term's Schoenfeld residuals with time, as Fontaine et al.
          (2003) report it. For a categorical term it can be far from 0 even when hazards are
          proportional, so judge by `p_value`.
      - name: variance_explained
        data_type: double
        description: The square of `correlation`.
      - name: p_value
        data_type: double
        description: >-
          The p-value of a design-based score test of the hypothesis that the term's effect does not
          change with the rank of follow-up time.
      - {name: input_kind, data_type: varchar, description: '{{ doc("cohort_input_kind") }}'}

  - name: years_of_life_lost
    description: >-
      The years of life that one person loses at each BMI, compared with BMI 24. The method is that
      of Fontaine et al. (2003), and the intervals allow for the error of the Cox model. One row per
      cohort, race, sex, age and BMI.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex, age, bmi]}}
      - sound_estimate: {arguments: {estimate: years_lost_median, at_least: -102, at_most: 102}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("cohort_id") }}'}
      - name: race
        data_type: varchar
        description: >-
          The race of the people fitted and of the life table, or `all` for every race together.
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: age
        data_type: integer
        description: The age at which the person is alive and has this BMI, from 18 to 85.
      - name: bmi
        data_type: integer
        description: The BMI, rounded down. 16 stands for any below 17, and 45 for any from 45.
      - name: share
        data_type: double
        description: The smoothed share of the people of this race, sex and age who have this BMI.
      - name: hazard_ratio
        data_type: double
        description: >-
          The hazard of death at this age and BMI, divided by the hazard at BMI 24.
      - name: mean_age_at_death
        data_type: double
        description: The mean age at death, at a BMI that stays the same for life.
      - name: median_age_at_death
        data_type: double
        description: The median age at death, at a BMI that stays the same for life.
      - name: years_lost_mean
        data_type: double
        description: >-
          The mean age at death at BMI 24 minus the mean age at death at this BMI. It is negative
          for a gain.
      - name: mean_lower_95
        data_type: double
        description: The lower 95% limit of `years_lost_mean`.
      - name: mean_upper_95
        data_type: double
        description: The upper 95% limit of `years_lost_mean`.
      - name: years_lost_median
        data_type: double
        description: >-
          The median age at death at BMI 24 minus the median age at death at this BMI, which is the
          measure of Fontaine et al. It is negative for a gain.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `years_lost_median`.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `years_lost_median`.
      - name: is_extrapolated
        data_type: boolean
        description: >-
          Whether the age lies outside the ages of the people in the fit, so that the result is an
          extrapolation.
      - {name: is_reliable, data_type: boolean, description: '{{ doc("cohort_is_reliable") }}'}
      - {name: input_kind, data_type: varchar, description: '{{ doc("cohort_input_kind") }}'}
      - name: is_mortality_approximated
        data_type: boolean
        description: '{{ doc("mortality_is_approximated") }}'
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - {name: deaths_near_bmi, data_type: integer, description: '{{ doc("deaths_near_bmi") }}'}
