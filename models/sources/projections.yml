sources:
  - name: raw
    tables:
      - name: projections
        description: One row per entry of the study.
