sources:
  - name: raw
    tables:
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
          One row per population, year of mortality, risk set, sex, cause and range of ages.
