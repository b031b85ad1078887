sources:
  - name: raw
    tables:
      - name: mortality
        description: >-
          One row per population, year, sex, range of ages and statistic (deaths, exposure or
          death_rate).
      - name: mortality_periods
        description: One row per survey and year of mortality.
