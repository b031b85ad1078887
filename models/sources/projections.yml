sources:
  - name: raw
    tables:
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
