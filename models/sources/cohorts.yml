sources:
  - name: raw
    tables:
      - name: cohorts
        description: One row per entry of the study.
      - name: cohort_members
        description: One row per cohort and respondent read, before any exclusion.
      - name: cohort_samples
        description: One row per cohort, model and the part of the cohort that it is fitted on.
      - name: cohort_life_tables
        description: One row per cohort, race, sex and age, for years of life lost.
