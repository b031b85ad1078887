sources:
  - name: raw
    tables:
      - name: published_shares
        description: One row per row of a survey's published table.
      - name: bmi_template
        description: >-
          NHANES's share at or above each BMI. One row per measure, sex, age group and BMI.
      - name: bmi_template_errors
        description: One row per age group of the template and way of departing from it.
        columns:
          - name: row_index
            description: >-
              Its row in the covariance matrix, by age and then by way: level, spread below
              and spread above.
      - name: who_standard
        description: One row per single age of WHO's standard population.
