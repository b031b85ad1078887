sources:
  - name: raw
    tables:
      - name: age_varying_options
        description: One row per cohort that gets the age-varying models.
      - name: age_varying_standard_deaths
        description: >-
          The deaths that weight the totals. One row per cohort, race (or `all`), sex and age from
          40 to 84.
      - name: age_varying_corrections
        description: One row per cohort whose self-reported BMI is to be corrected.
