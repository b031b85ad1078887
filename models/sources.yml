sources:
  - name: raw
    description: What a build loads. warehouse/raw_schema.py declares the columns.
    tables:
      - name: study
        description: The study's settings. One row.
      - name: age_groups
        description: One row per age group.
      - name: life_expectancy_ages
        description: One row per age at which life expectancy is wanted.
      - name: standard_population
        description: One row per age or age group of the standard population.
      - name: source_files
        description: One row per file used.
      - name: notes
        description: What was noticed while loading. One row per message.
      - name: surveys
        description: One row per survey, with its options.
      - name: samples
        description: One row per survey and BMI measure in its files.
      - name: respondents
        description: One row per survey, BMI measure and person, excluded or not.
      - name: published_shares
        description: One row per row of a survey's published table.
      - name: bmi_template
        description: >-
          NHANES's share at or above each BMI. One row per measure, sex, age group and BMI.
      - name: misreporting_coefficients
        description: One row per equation that corrects a reported height or weight.
      - name: mortality
        description: >-
          One row per population, year, sex, range of ages and statistic (deaths, exposure or
          death_rate).
      - name: mortality_periods
        description: One row per survey and year of mortality.
      - name: risk_sets
        description: One row per risk set in use, in the study's order.
      - name: risk_categories
        description: One row per published relative risk of a BMI category.
      - name: risk_slopes
        description: One row per published hazard ratio per 5 BMI units.
