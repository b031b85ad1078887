sources:
  - name: raw
    tables:
      - name: cohorts
        description: One row per entry of the study.
