sources:
  - name: raw
    tables:
      - name: surveys
        description: One row per survey, with its options.
        columns:
          - name: is_modelled
            description: >-
              Whether its shares are a model's estimates, as NCD-RisC's are, and not a survey's own.
      - name: samples
        description: One row per survey and BMI measure in its files.
      - name: respondents
        description: One row per survey, BMI measure and person, excluded or not.
      - name: misreporting_coefficients
        description: One row per equation that corrects a reported height or weight.
      - name: series
        description: One row per entry that stands for many countries or years.
      - name: subgroups
        description: One row per survey and subgroup, `all` included.
