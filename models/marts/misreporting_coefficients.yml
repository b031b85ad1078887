models:
  - name: misreporting_coefficients
    description: >-
      The equations that predict measured height and weight from reported ones, fitted on NHANES
      2003-2008. One row per quantity, sex and range of ages.
    data_tests:
      - unique_key: {arguments: {columns: [quantity, sex, age_start]}}
    columns:
      - name: quantity
        data_type: varchar
        description: >-
          `weight_kg` or `height_m`.
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - name: age_end
        data_type: integer
        description: The first age past those that the row covers. NULL if open.
      - name: reported
        data_type: double
        description: The coefficient of the reported value.
      - name: reported_squared
        data_type: double
        description: The coefficient of its square.
      - name: age
        data_type: double
        description: The coefficient of age in years.
      - name: age_squared
        data_type: double
        description: The coefficient of its square.
      - name: constant
        data_type: double
        description: The intercept.
      - name: respondents
        data_type: integer
        description: The number of people in the fit.
