sources:
  - name: raw
    tables:
      - name: scenarios
        description: One row per entry of the study.
