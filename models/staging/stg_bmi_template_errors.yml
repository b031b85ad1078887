models:
  - name: stg_bmi_template_errors
    description: >-
      How far real populations depart from the template of BMI. One row per age group of the
      template and way of departing, if the study has a published table.
    data_tests:
      - unique_key: {arguments: {columns: [place]}}
    columns:
      - name: place
        description: >-
          Its place, by age and then by way: level, spread below and spread above.
      - name: covariances
        description: The mean product of this departure with each, in the same order.
