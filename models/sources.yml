sources:
  - name: raw
    tables:
      - name: study
        description: The study's settings. One row.
        columns:
          - name: mortality_decline_pct
            description: The yearly fall in death rates while a policy is followed, if it is given.
      - name: age_groups
        description: One row per age group.
      - name: thresholds
        description: One row per sum that a year of health may be worth.
      - name: life_expectancy_ages
        description: One row per age at which life expectancy is wanted.
      - name: standard_population
        description: One row per age or age group of the standard population.
      - name: source_files
        description: One row per file used.
      - name: notes
        description: What was noticed while loading. One row per message.
      - name: entries
        description: >-
          One row per subject of the notes and entry of the study behind it, with the checks that
          the entry accepts.
      - name: marks
        description: One row per mark that a figure can have.
      - name: measures
        description: One row per measure that `estimates` publishes.

      - name: surveys
        description: One row per survey, with its options.
        columns:
          - name: is_modelled
            description: >-
              Whether its shares are a model's estimates, as NCD-RisC's are, and not a survey's own.
          - name: bmi_cuts
            description: The BMIs between its classes, if its respondents have only a class.
          - name: history_for
            description: >-
              NULL unless the survey only gives a forecast its history, and has no results. It is
              then the nearest survey in time that the study lists.
          - name: forecast_from
            description: For a forecast, the survey of the last observed year.
      - name: bmi_histories
        description: >-
          One row per series and population whose BMI has a trend, with the first and last of the
          years that give its slope.
        columns:
          - name: name
            description: Histories of one name share the draws of the forecast's error.
      - name: forecasts
        description: One row per survey that is a forecast.
      - name: samples
        description: One row per survey and BMI measure in its files.
      - name: respondents
        description: One row per survey, BMI measure and person, excluded or not.
      - name: misreporting_coefficients
        description: One row per equation that corrects a reported height, weight or BMI.
      - name: series
        description: One row per entry that stands for many countries or years.
      - name: series_periods
        description: One row per series and period that the study states for it.
      - name: subgroups
        description: One row per survey and subgroup, `all` included.

      - name: published_shares
        description: One row per row of a survey's published table.
      - name: borrowers
        description: One row per survey that may borrow detail, with the place that it is from.
        columns:
          - name: name
            description: Surveys of one name share the draws of the error of borrowing.
      - name: age_patterns
        description: One row per place and sex, with a level and then a spread for each decade.
      - name: age_pattern_corrections
        description: One row per measure and sex, with what is added to the terms of every pattern.
      - name: age_pattern_errors
        description: One row per level of place and row of the covariance of a pattern's error.
      - name: bmi_shapes
        description: One row per sex and term of the curve of BMI, with its mean and covariances.
      - name: who_standard
        description: One row per single age of WHO's standard population.

      - name: mortality
        description: >-
          One row per population, year, sex, range of ages and statistic (deaths, exposure or
          death_rate).
      - name: stated_life_expectancies
        description: >-
          Life expectancy as a plain table gives it. One row per population, year, sex and age.
      - name: mortality_periods
        description: One row per survey, year of mortality and subgroup with mortality of its own, or `all`.
      - name: populations
        description: One row per country that a source names.
      - name: region_people
        description: One row per region of the UN's and year.
      - name: country_people
        description: One row per country and year of the UN's populations.
      - name: hmd_populations
        description: One row per population of the Human Mortality Database, with its name.

      - name: risk_sets
        description: One row per risk set in use, in the study's order.
      - name: risk_categories
        description: One row per published relative risk of a BMI category.
      - name: risk_slopes
        description: One row per published hazard ratio per 5 BMI units.
      - name: allison_inputs
        description: One row per set of hazard ratios and BMI category of Allison et al. (1999).
      - name: set_causes
        description: One row per risk set that is by cause, and cause into which it divides deaths.
      - name: cause_deaths
        description: >-
          One row per population, year of mortality, risk set, sex, range of ages, and cause that
          the source tells apart. Deaths are NULL where it has only the cause's illness.
      - name: cause_deaths_ahead
        description: >-
          As `cause_deaths`, for the years after the pandemic, where a policy starts from one in it.
      - name: cause_illness
        description: >-
          One row per population, year of mortality, risk set, sex, cause, measure of illness and
          range of ages. The rate is per person.

      - name: factors
        description: One row per risk factor other than BMI, with its levels, the reference first.
      - name: factor_surveys
        description: >-
          One row per factor and survey that has its column, with the measure of BMI whose rows and
          weights it takes.
      - name: factor_shares
        description: One row per factor, survey, sex, range of ages and level of a published table.
      - name: factor_sets
        description: One row per factor and risk set, in the study's order.
      - name: factor_risks
        description: One row per factor's risk set, cause, sex, range of ages and level.
      - name: never_smokers
        description: One row per sex and range of ages, with never-smokers' deaths from lung cancer.
      - name: cause_overlaps
        description: One row per pair of causes, of BMI's set and a factor's, that share deaths.

      - name: disease_costs
        description: One row per disease that has a cost, for each person who has it in a year.
      - name: reference_years
        description: >-
          One row per single age, with GBD's reference life expectancy in the middle of that age.

      - name: scenarios
        description: One row per scenario of the study. A key that it leaves out is NULL.
      - name: scenario_surveys
        description: One row per scenario and survey that it is applied to.
      - name: mean_bmi
        description: One row per half unit of BMI in NHANES III, if the study has scenarios.
      - name: scenario_steps
        description: One row per scenario and change that it makes. Only a combination has several.
      - name: policies
        description: One row per scenario that is followed over time.
      - name: outlook_years
        description: >-
          One row per period that a policy may start from, and other year of mortality whose death
          rates or people its baseline takes.
        columns:
          - name: replaces_base
            description: Whether the period's own rates are not used, as they are of the pandemic.

      - name: cohorts
        description: One row per entry of the study.
      - name: cohort_members
        description: One row per cohort and respondent read, before any exclusion.
      - name: cohort_samples
        description: One row per cohort, model and the part of the cohort that it is fitted on.
      - name: cohort_life_tables
        description: One row per cohort, race, sex and age, for years of life lost.

      - name: age_varying_options
        description: One row per cohort that gets the age-varying models.
      - name: age_varying_standard_deaths
        description: >-
          The deaths that weight the totals. One row per cohort, race (or `all`), sex and age from
          40 to 84.
      - name: age_varying_corrections
        description: One row per cohort whose self-reported BMI is to be corrected.

      - name: projections
        description: One row per entry of the study.
      - name: projection_cycles
        description: One row per projection, sample and NHANES cycle in that sample.
      - name: projection_respondents
        description: One row per projection and person in the DEMO file of a cycle that it uses.
      - name: projection_mortality
        description: One row per projection, year, sex and age, with deaths and exposure.
      - name: projection_risks
        description: One row per pair of BMI terms in each of the paper's Tables B1 to B3.
      - name: projection_lung_cancer
        description: One row per projection, country, year, sex and age group of WHO's export.
      - name: projection_smoking
        description: One row per projection, sex, year of birth and age of a supplied series.
      - name: projection_translation
        description: One row per projection, sex and age group with a supplied coefficient.
