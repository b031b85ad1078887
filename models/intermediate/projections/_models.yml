models:
  - name: int_projection_cells
    description: Weighted counts. One row per projection, sample, PSU, sex, position and category.
    data_tests:
      - unique_key:
          arguments:
            columns: [projection_id, sample, cycle, stratum, psu, sex, position, category]
    columns:
      - {name: position, description: '{{ doc("projection_position") }}'}
      - {name: category, description: '{{ doc("projection_category") }}'}

  - name: int_projection_change_draws
    description: >-
      Changes in life expectancy at 40. One row per projection, variant, effect, sex and year.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, effect, sex, year]}}
    columns:
      - {name: baseline, description: Life expectancy at 40 under the baseline's death rates.}
      - {name: draws, description: '{{ doc("projection_draws") }}'}

  - name: int_projection_coefficient_draws
    description: >-
      Coefficients from lung cancer to other causes. One row per projection, source, sex and age
      group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, source, sex, age_start]}}

  - name: int_projection_cohort_fits
    description: >-
      The models of lung cancer by age and cohort alone. One row per projection, sex and cohort.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, term]}}
    columns:
      - {name: term, description: The cohort's first year of birth.}
      - {name: failure, description: '{{ doc("projection_failure") }}'}
      - {name: age_start, description: Always NULL.}
      - {name: standard_error, description: 'From the expected information, with theta fixed.'}

  - name: int_projection_death_rates
    description: >-
      The baseline's death rates, by single age for survival and by group for the life table. One
      row per projection, sex, span and age.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, age_span, age_start]}}
    columns:
      - {name: age_span, description: '1 for a single age; 5 for a group, of which 85 is open.'}

  - name: int_projection_lung_cells
    description: >-
      The data of the models of lung cancer. One row per projection, variant, sex, age group and
      cohort.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, sex, age_start, cohort]}}

  - name: int_projection_lung_deaths
    description: US deaths from lung cancer. One row per projection, sex, year and age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, year, age_start]}}

  - name: int_projection_lung_draws
    description: >-
      Fitted death rates from lung cancer. One row per projection, variant, sex, year and age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, sex, year, age_start]}}

  - name: int_projection_lung_fits
    description: >-
      The models of lung cancer. One row per projection, variant, sex, term and age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, sex, term, age_start]}}
    columns:
      - {name: term, description: '{{ doc("projection_term") }}'}
      - name: age_start
        description: The first age of the term's age group. NULL for a term of all ages.
      - {name: standard_error, description: 'From the expected information, with theta fixed.'}

  - name: int_projection_lung_variants
    description: The models of lung cancer to fit. One row per projection, variant and sex.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, sex]}}
    columns:
      - {name: earliest_cohort, description: The first cohort of the series.}
      - {name: latest_cohort, description: The last cohort of the series.}
      - {name: first_cohort, description: The first cohort in the fit.}

  - name: int_projection_mean_ages
    description: Where the paper's Tables 1 and 2 hold age and sex. One row per projection.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id]}}
    columns:
      - name: mean_age
        description: >-
          The weighted mean age at 25-84 in the last of the study's cycles, taken as the starting
          age.
      - {name: female_share, description: The weighted share of women among the same people.}

  - name: int_projection_members
    description: >-
      Who is in each sample, and why the others are not. One row per projection, sample, cycle and
      person.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sample, cycle, seqn]}}
    columns:
      - {name: is_fit, description: Whether transitions are fitted to the sample.}
      - name: category
        description: >-
          The class that the sample counts or starts from or, for smoking, whether the person has
          smoked.
      - {name: years_smoked, description: Years of smoking before age 40.}
      - {name: weight, description: The survey weight that the sample uses.}
      - name: exclusion
        description: The first reason to leave the person out. NULL for those who are used.

  - name: int_projection_moves
    description: >-
      The data of the ordered logits. One row per fit, PSU, sex, starting age and pair of classes.
    data_tests:
      - unique_key:
          arguments:
            columns: [projection_id, fit, cycle, stratum, psu, sex, age, from_class, to_class]
    columns:
      - {name: fit, description: '{{ doc("projection_fit") }}'}
      - {name: age, description: Age ten years before the survey.}

  - name: int_projection_obesity_draws
    description: >-
      Death rates under the projected BMI, over the base year's. One row per projection, variant,
      sex, year and age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, sex, year, age_start]}}

  - name: int_projection_observed_errors
    description: >-
      Errors of the observed shares at ages 25-84. One row per projection, cycle, sex and class.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, cycle, sex, bmi_class]}}
    columns:
      - name: bmi_class
        description: A class of BMI as in `bmi_projection`, or `obese` for 30 and over.
      - {name: standard_error, description: The Taylor-linearised standard error.}

  - name: int_projection_population_draws
    description: >-
      Projected numbers of people. One row per projection, measure, variant, sex, year, age group
      and class.
    data_tests:
      - unique_key:
          arguments:
            columns: [projection_id, measure, variant, sex, year, age_start, bmi_class]
    columns:
      - {name: measure, description: '{{ doc("projection_measure") }}'}
      - name: bmi_class
        description: A class of BMI as in `bmi_projection`, or `obese` for 30 and over.

  - name: int_projection_ratio_draws
    description: >-
      Projected death rates over the baseline's. One row per projection, variant, effect, sex, year
      and age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, effect, sex, year, age_start]}}
    columns:
      - {name: errors, description: The errors that the draws carry.}

  - name: int_projection_risk_draws
    description: Log relative risks. One row per projection, model and term.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, model, term]}}
    columns:
      - {name: model, description: '{{ doc("projection_model") }}'}

  - name: int_projection_risk_terms
    description: >-
      The terms for BMI in the models of risk. One row per projection, model and pair of terms.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, model, term, other_term]}}
    columns:
      - name: source
        description: >-
          `paper`, or the cohort that was fitted. It names the stream of draws.
      - {name: estimate, description: The log relative risk of `term`.}

  - name: int_projection_share_draws
    description: >-
      Projected and observed distributions of BMI. One row per projection, measure, variant, sex,
      year, span of ages and class.
    data_tests:
      - unique_key:
          arguments:
            columns: [projection_id, measure, variant, sex, year, age_start, age_end, bmi_class]
    columns:
      - {name: sex, description: '`female` or `male`. NULL for both, in the back-test.'}
      - name: bmi_class
        description: A class of BMI as in `bmi_projection`, or `obese` for 30 and over.

  - name: int_projection_smoking_draws
    description: Mean years smoked before 40. One row per projection, series, sex and cohort.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, series, sex, cohort]}}

  - name: int_projection_total_draws
    description: >-
      Weighted counts under the bootstrap of PSUs. One row per projection, sample, sex, position and
      category.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sample, sex, position, category]}}

  - name: int_projection_transition_draws
    description: >-
      Probabilities of moving between classes. One row per projection, fit, sex, age and pair of
      classes.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, fit, sex, age, from_class, to_class]}}
    columns:
      - {name: age, description: Age at the start of the ten years.}

  - name: int_projection_translation_cells
    description: >-
      The data of the model of other causes of death. One row per projection, sex, country, year and
      age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, country, year, age_start]}}
    columns:
      - {name: variant, description: Always `estimated`.}
      - {name: country, description: WHO's code of the country.}
      - {name: deaths, description: Deaths from all other causes.}

  - name: int_projection_translation_fits
    description: >-
      The terms for lung cancer in the model of other causes. One row per projection, sex, term and
      age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, term, age_start]}}
    columns:
      - {name: variant, description: Always `estimated`.}
      - name: age_start
        description: The first age of the term's age group. NULL for a term of all ages.
      - {name: standard_error, description: 'From the expected information, with theta fixed.'}

  - name: int_projection_units
    description: The whole design, whoever is in a sample. One row per cycle, stratum and PSU.
    data_tests:
      - unique_key: {arguments: {columns: [cycle, stratum, psu]}}
