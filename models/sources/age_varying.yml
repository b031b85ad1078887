sources:
  - name: raw
    tables:
      - name: age_varying_options
        description: One row per entry of the study.
