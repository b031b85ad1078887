sources:
  - name: raw
    tables:
      - name: mortality
        description: >-
          One row per population, year, sex, range of ages and statistic (deaths, exposure or
          death_rate).
      - name: mortality_periods
        description: One row per survey, year of mortality and subgroup with mortality of its own, or `all`.
      - name: populations
        description: One row per country that a source names.
      - name: region_people
        description: One row per region of the UN's and year.
      - name: hmd_populations
        description: One row per population of the Human Mortality Database, with its name.
