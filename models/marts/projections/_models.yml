# The columns that these tables share.
anchors:
  - &interval_includes
    name: interval_includes
    data_type: varchar
    description: '{{ doc("projection_interval_includes") }}'
  - &standard_error
    name: standard_error
    data_type: double
    description: '{{ doc("projection_standard_error") }}'
  - &lower_95
    name: lower_95
    data_type: double
    description: The lower 95% limit of `probability`. NULL if nothing was drawn.
  - &upper_95
    name: upper_95
    data_type: double
    description: The upper 95% limit of `probability`. NULL if nothing was drawn.

models:
  - name: bmi_at_25_projection
    description: >-
      The projected distribution of the BMI that survivors had at 25. One row per projection, sex,
      year, age group and class.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, year, age_start, bmi_class]}}
      - sound_estimate: {arguments: {estimate: share, at_least: 0, at_most: 1}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("projection_year") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("projection_age_end") }}'}
      - name: bmi_class
        data_type: varchar
        description: >-
          `normal` (BMI under 25), `overweight` (25 to under 30) or `obese` (30 and over).
      - {name: share, data_type: double, description: '{{ doc("share") }}'}
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `share`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `share`. NULL if nothing was drawn.
      - *interval_includes
      - {name: input_kind, data_type: varchar, description: '{{ doc("projection_input_kind") }}'}

  - name: bmi_back_test
    description: >-
      A back-test of the projection of BMI, for both sexes together. The population of ten years
      before the base year is projected forward and compared with the base cycle, as in Table A1 of
      Preston et al. (2012). One row per projection, age group and class.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, age_start, bmi_class]}}
      - sound_estimate: {arguments: {estimate: predicted_share, at_least: 0, at_most: 1}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: bmi_class, data_type: varchar, description: '{{ doc("projection_bmi_class") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("projection_age_end") }}'}
      - {name: year, data_type: integer, description: '{{ doc("projection_year") }}'}
      - name: predicted_share
        data_type: double
        description: The predicted share of the age group in the class.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `predicted_share`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `predicted_share`. NULL if nothing was drawn.
      - name: observed_share
        data_type: double
        description: The share in the base cycle.
      - name: observed_lower_95
        data_type: double
        description: The lower 95% limit of `observed_share`. NULL if nothing was drawn.
      - name: observed_upper_95
        data_type: double
        description: The upper 95% limit of `observed_share`. NULL if nothing was drawn.
      - name: root_mean_square_error
        data_type: double
        description: >-
          The root mean square error of the predicted shares, over the projection's 12 rows.
      - *interval_includes
      - {name: input_kind, data_type: varchar, description: '{{ doc("projection_input_kind") }}'}

  - name: bmi_projection
    description: >-
      The projected distribution of current BMI. One row per projection, sex, year, span of ages and
      class. The span from 25 to 85 is the total of the five-year groups, and is not
      age-standardised.
    data_tests:
      - unique_key:
          arguments:
            columns: [projection_id, sex, year, age_start, age_end, bmi_class]
      - sound_estimate: {arguments: {estimate: share, at_least: 0, at_most: 1}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("projection_year") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("projection_age_end") }}'}
      - {name: bmi_class, data_type: varchar, description: '{{ doc("projection_bmi_class") }}'}
      - {name: share, data_type: double, description: '{{ doc("share") }}'}
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `share`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `share`. NULL if nothing was drawn.
      - *interval_includes
      - {name: input_kind, data_type: varchar, description: '{{ doc("projection_input_kind") }}'}

  - name: bmi_projection_checks
    description: >-
      The projected distribution of BMI beside what each NHANES cycle observed, at ages 25-84. Only
      cycles after the base year have a projection. One row per projection, cycle, sex and class;
      `obese` is the total of `obese1` and `obese2`.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, cycle, sex, bmi_class]}}
      - sound_estimate: {arguments: {estimate: observed_share, at_least: 0, at_most: 1}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: cycle, data_type: varchar, description: '{{ doc("projection_cycle") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: bmi_class
        data_type: varchar
        description: A class of BMI as in `bmi_projection`, or `obese` for 30 and over.
      - name: midpoint
        data_type: double
        description: >-
          The middle of the cycle's fieldwork: 2010.0 for 2009-2010.
      - name: is_fitted
        data_type: boolean
        description: >-
          Whether the cycle was used to estimate the transitions, the trend or the base population.
          Such a cycle is not an independent check.
      - name: respondents
        data_type: bigint
        description: The respondents of that sex, in all classes.
      - name: standard_error
        data_type: double
        description: The Taylor-linearised standard error of `observed_share`.
      - name: observed_share
        data_type: double
        description: The weighted share in the class; its limits are for sampling error.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `observed_share`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `observed_share`. NULL if nothing was drawn.
      - name: projected_share
        data_type: double
        description: >-
          The projection at `midpoint`, interpolated linearly between its steps; its limits are for
          sampling error and error in the risks. NULL outside the projected years.
      - name: projected_lower_95
        data_type: double
        description: The lower 95% limit of `projected_share`. NULL if nothing was drawn.
      - name: projected_upper_95
        data_type: double
        description: The upper 95% limit of `projected_share`. NULL if nothing was drawn.
      - name: difference
        data_type: double
        description: >-
          `projected_share` minus `observed_share`.
      - name: difference_lower_95
        data_type: double
        description: The lower 95% limit of `difference`. NULL if nothing was drawn.
      - name: difference_upper_95
        data_type: double
        description: The upper 95% limit of `difference`. NULL if nothing was drawn.
      - {name: input_kind, data_type: varchar, description: '{{ doc("projection_input_kind") }}'}

  - name: bmi_transition_changes
    description: >-
      Tests of whether the transitions between classes of BMI change from one period to the next.
      They are for both sexes at one age, as in Table 1 of Preston et al. (2012). One row per
      projection, period and pair of classes.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, period, from_class, to_class]}}
      - sound_estimate: {arguments: {estimate: probability, at_least: 0, at_most: 1}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - name: period
        data_type: varchar
        description: >-
          The years of the surveys. Their respondents recalled their weight of ten years earlier.
      - {name: from_class, data_type: varchar, description: '{{ doc("projection_from_class") }}'}
      - {name: to_class, data_type: varchar, description: '{{ doc("projection_to_class") }}'}
      - name: age
        data_type: double
        description: >-
          The weighted mean age at 25-84 in the last of the study's cycles, taken as the starting
          age.
      - *standard_error
      - {name: probability, data_type: double, description: '{{ doc("projection_probability") }}'}
      - *lower_95
      - *upper_95
      - name: previous_period
        data_type: varchar
        description: The period before. NULL for the first, as are the columns on change.
      - name: change
        data_type: double
        description: The probability less that of the previous period.
      - name: change_standard_error
        data_type: double
        description: The standard deviation of the draws of `change`.
      - name: change_lower_95
        data_type: double
        description: The lower 95% limit of `change`. NULL if nothing was drawn.
      - name: change_upper_95
        data_type: double
        description: The upper 95% limit of `change`. NULL if nothing was drawn.
      - *interval_includes
      - name: is_significant
        data_type: boolean
        description: >-
          Whether the 95% interval of `change` excludes 0, with no allowance for making 16 tests.

  - name: bmi_transitions
    description: >-
      The probabilities of moving between classes of BMI in ten years, estimated from recalled
      weight. One row per projection, sex, starting age and pair of classes.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, age, from_class, to_class]}}
      - sound_estimate: {arguments: {estimate: probability, at_least: 0, at_most: 1}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: age
        data_type: integer
        description: >-
          Age at the start of the ten years: the middle of an age group.
      - {name: from_class, data_type: varchar, description: '{{ doc("projection_from_class") }}'}
      - {name: to_class, data_type: varchar, description: '{{ doc("projection_to_class") }}'}
      - *standard_error
      - {name: probability, data_type: double, description: '{{ doc("projection_probability") }}'}
      - *lower_95
      - *upper_95
      - *interval_includes

  - name: bmi_transitions_at_mean_age
    description: >-
      The ten-year transitions between classes of BMI at the mean age. They correspond to Table 2 of
      Preston et al. (2012). One row per projection, variant, sex and pair of classes.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, sex, from_class, to_class]}}
      - sound_estimate: {arguments: {estimate: probability, at_least: 0, at_most: 1}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: variant, data_type: varchar, description: '{{ doc("projection_variant") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: from_class, data_type: varchar, description: '{{ doc("projection_from_class") }}'}
      - {name: to_class, data_type: varchar, description: '{{ doc("projection_to_class") }}'}
      - name: age
        data_type: double
        description: >-
          The weighted mean age at 25-84 in the last of the study's cycles, taken as the starting
          age.
      - *standard_error
      - {name: probability, data_type: double, description: '{{ doc("projection_probability") }}'}
      - *lower_95
      - *upper_95
      - *interval_includes

  - name: cohort_smoking
    description: >-
      The mean years that each birth cohort smoked before age 40. One row per projection, series,
      sex and cohort.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, series, sex, cohort]}}
      - sound_estimate: {arguments: {estimate: years_smoked, at_least: 0, at_most: 40}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: series, data_type: varchar, description: '{{ doc("projection_series") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: cohort, data_type: integer, description: '{{ doc("projection_cohort") }}'}
      - name: respondents
        data_type: bigint
        description: The cohort's respondents in NHANES. NULL in a supplied series.
      - {name: years_smoked, data_type: double, description: '{{ doc("projection_years_smoked") }}'}
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `years_smoked`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `years_smoked`. NULL if nothing was drawn.
      - *interval_includes

  - name: death_rate_projection
    description: >-
      The effect of the projected changes in BMI and smoking on death rates. One row per projection,
      variant, effect, sex, year and age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, effect, sex, year, age_start]}}
      - sound_estimate: {arguments: {estimate: death_rate_ratio, at_least: 0}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: variant, data_type: varchar, description: '{{ doc("projection_variant") }}'}
      - {name: effect, data_type: varchar, description: '{{ doc("projection_effect") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("projection_year") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("projection_age_end") }}'}
      - name: baseline_death_rate
        data_type: double
        description: The baseline's deaths from all causes per person-year.
      - name: death_rate_ratio
        data_type: double
        description: The projected death rate over the baseline's.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `death_rate_ratio`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `death_rate_ratio`. NULL if nothing was drawn.
      - *interval_includes
      - {name: input_kind, data_type: varchar, description: '{{ doc("projection_input_kind") }}'}

  - name: life_expectancy_projection
    description: >-
      The effect of the projected changes in BMI and smoking on life expectancy at 40. All else
      stays as in the baseline, as in Tables 3 and 4 of Preston et al. (2012). One row per
      projection, variant, effect, sex and year.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, effect, sex, year]}}
      - sound_estimate: {arguments: {estimate: change_years}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: variant, data_type: varchar, description: '{{ doc("projection_variant") }}'}
      - {name: effect, data_type: varchar, description: '{{ doc("projection_effect") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("projection_year") }}'}
      - name: baseline_life_expectancy
        data_type: double
        description: Life expectancy at 40 under the baseline's death rates, in five-year groups.
      - name: change_years
        data_type: double
        description: The change in life expectancy at 40 since the base year. A loss is negative.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `change_years`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `change_years`. NULL if nothing was drawn.
      - name: difference_from_main
        data_type: double
        description: >-
          `change_years` less that of the main variant.
      - *interval_includes
      - {name: input_kind, data_type: varchar, description: '{{ doc("projection_input_kind") }}'}

  - name: lung_cancer_cohorts
    description: >-
      Each birth cohort's relative death rate from lung cancer, from a model of age and cohort
      alone. The model is equation 2 of Preston et al. (2012), and the projection does not use it.
      One row per projection, sex and cohort after the first.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, cohort]}}
      - sound_estimate: {arguments: {estimate: death_rate_ratio, at_least: 0}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: cohort, data_type: integer, description: '{{ doc("projection_cohort") }}'}
      - name: reference_cohort
        data_type: integer
        description: The first cohort of the fit.
      - name: death_rate_ratio
        data_type: double
        description: >-
          The cohort's death rate from lung cancer over the reference cohort's at the same age.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `death_rate_ratio`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `death_rate_ratio`. NULL if nothing was drawn.
      - *interval_includes

  - name: lung_cancer_projection
    description: >-
      Death rates from lung cancer, as predicted from each birth cohort's smoking. One row per
      projection, variant, sex, year and age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, sex, year, age_start]}}
      - sound_estimate: {arguments: {estimate: death_rate, at_least: 0}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: variant, data_type: varchar, description: '{{ doc("projection_variant") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("projection_year") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("projection_age_end") }}'}
      - name: observed_rate
        data_type: double
        description: The rate observed in that year. NULL where the files have none.
      - name: death_rate
        data_type: double
        description: Fitted deaths from lung cancer per person-year.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `death_rate`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `death_rate`. NULL if nothing was drawn.
      - *interval_includes

  - name: lung_cancer_rates
    description: >-
      Observed US death rates from lung cancer. One row per projection, sex, year and age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, year, age_start]}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("projection_year") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("projection_age_end") }}'}
      - {name: cohort, data_type: integer, description: '{{ doc("projection_cohort") }}'}
      - {name: deaths, data_type: double, description: '{{ doc("projection_lung_deaths") }}'}
      - {name: exposure, data_type: double, description: '{{ doc("projection_exposure") }}'}
      - name: death_rate
        data_type: double
        description: Deaths from lung cancer per person-year.

  - name: obesity_projection
    description: >-
      The projected prevalence of obesity at ages 25-84. One row per projection, variant, sex and
      year.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, sex, year]}}
      - sound_estimate: {arguments: {estimate: prevalence, at_least: 0, at_most: 1}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: variant, data_type: varchar, description: '{{ doc("projection_variant") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("projection_year") }}'}
      - name: prevalence
        data_type: double
        description: The share with a BMI of 30 or more; not age-standardised.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `prevalence`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `prevalence`. NULL if nothing was drawn.
      - *interval_includes
      - {name: input_kind, data_type: varchar, description: '{{ doc("projection_input_kind") }}'}

  - name: projection_samples
    description: >-
      How many respondents each stage of the projection used, and why the others were left out. The
      counts after `rows_read` add up to `rows_read`. One row per projection, sample and cycle.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sample, cycle]}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: sample, data_type: varchar, description: '{{ doc("projection_sample") }}'}
      - {name: cycle, data_type: varchar, description: '{{ doc("projection_cycle") }}'}
      - name: rows_read
        data_type: bigint
        description: The people in the cycle's DEMO file.
      - name: outside_ages
        data_type: bigint
        description: Left out for their age or year of birth.
      - name: unmeasured
        data_type: bigint
        description: Left out for having no examination weight or no measured BMI.
      - name: pregnant
        data_type: bigint
        description: Left out for being pregnant.
      - name: unanswered
        data_type: bigint
        description: >-
          Left out for lacking an answer on height, weight or smoking that the sample needs.
      - name: respondents
        data_type: bigint
        description: The people used.

  - name: projections
    description: >-
      The settings and inputs of each projection. One row per projection.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id]}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - name: study_order
        data_type: integer
        description: The entry's place among the study's projections, from 1.
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - name: base_cycle
        data_type: varchar
        description: The NHANES cycle that gives the starting population.
      - name: base_year
        data_type: integer
        description: The year in which the projection starts.
      - name: last_year
        data_type: integer
        description: >-
          The last projected year: the end of the last whole ten-year step within the study's
          horizon.
      - name: mortality_year
        data_type: integer
        description: The year of the baseline's death rates.
      - name: risk_cohort_id
        data_type: varchar
        description: >-
          The cohort whose fitted models give the risks. NULL if the risks are Tables B1 to B3 of
          Preston et al. (2012), whose intervals use correlations borrowed from NHANES 1999-2018.
      - name: smoking_series
        data_type: varchar
        description: >-
          Where the smoking histories come from: `supplied` or `nhanes`. NULL where only BMI is
          projected.
      - name: smoking_coefficients
        data_type: varchar
        description: '{{ doc("projection_coefficient_source") }}'
      - {name: input_kind, data_type: varchar, description: '{{ doc("projection_input_kind") }}'}

  - name: smoking_models
    description: >-
      The negative binomial regressions behind the effect of smoking. One row per projection, model,
      variant, sex, term and age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, model, variant, sex, term, age_start]}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - name: model
        data_type: varchar
        description: >-
          `lung_cancer` for the regression of lung cancer on each cohort's smoking, or
          `other_causes` for the regression of other causes on lung cancer across countries. The
          control variables of `other_causes` have no rows.
      - {name: variant, data_type: varchar, description: '{{ doc("projection_variant") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: term
        data_type: varchar
        description: >-
          In the model `lung_cancer`, `age` or `log_years_smoked`. In the model `other_causes`,
          `lung_cancer` (the effect in 2003 of one lung cancer death per 1,000) or
          `lung_cancer_by_year`.
      - name: age_start
        data_type: integer
        description: The first age of the term's age group. NULL for a term of all ages.
      - name: estimate
        data_type: double
        description: The coefficient, on the log scale.
      - name: standard_error
        data_type: double
        description: >-
          The standard error if the counts were independent, as R's glm.nb gives it. It is too
          small, so quote `clustered_standard_error`.
      - {name: theta, data_type: double, description: '{{ doc("projection_theta") }}'}
      - name: cells
        data_type: bigint
        description: The number of counts fitted.
      - name: deaths
        data_type: double
        description: >-
          The deaths in the fitted counts: from lung cancer in the model `lung_cancer`, and from all
          causes in `other_causes`.
      - {name: exposure, data_type: double, description: '{{ doc("projection_exposure") }}'}
      - name: clustered_standard_error
        data_type: double
        description: '{{ doc("clustered_standard_error") }}'

  - name: smoking_translation
    description: >-
      The coefficients that turn death rates from lung cancer into smoking's effect on other causes.
      They are those of the main projection. One row per projection, sex and age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, age_start]}}
      - sound_estimate: {arguments: {estimate: coefficient}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("projection_age_end") }}'}
      - name: source
        data_type: varchar
        description: '{{ doc("projection_coefficient_source") }}'
      - name: is_from_other_ages
        data_type: boolean
        description: '{{ doc("projection_is_from_other_ages") }}'
      - name: coefficient
        data_type: double
        description: >-
          The change in the log death rate from other causes per lung cancer death per 1,000.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `coefficient`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `coefficient`. NULL if nothing was drawn.
      - *interval_includes
