models:
  - name: misreporting_coefficients
    description: >-
      The equations that predict measured height and weight from reported ones, fitted on NHANES
      2003-2008. One row per quantity, sex and range of ages.
    data_tests:
      - unique_key: {arguments: {columns: [quantity, sex, age_start]}}
    columns:
      - name: quantity
        description: >-
          `weight_kg` or `height_m`.
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - name: age_end
        description: The first age past those that the row covers. NULL if open.
      - name: reported
        description: The coefficient of the reported value.
      - name: reported_squared
        description: The coefficient of its square.
      - name: age
        description: The coefficient of age in years.
      - name: age_squared
        description: The coefficient of its square.
      - name: constant
        description: The intercept.
      - name: respondents
        description: The number of people in the fit.
