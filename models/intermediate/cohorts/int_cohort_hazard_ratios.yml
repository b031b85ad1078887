models:
  - name: int_cohort_hazard_ratios
    description: >-
      The Cox models on Allison's categories. One row per cohort, sample and BMI category.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, sample, bmi_from]}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("cohort_id") }}'}
      - {name: sample, data_type: varchar, description: '{{ doc("cohort_sample") }}'}
      - {name: bmi_from, data_type: double, description: '{{ doc("bmi_from") }}'}
      - {name: bmi_below, data_type: double, description: '{{ doc("bmi_below") }}'}
      - name: respondents
        data_type: bigint
        description: The people in the category.
      - name: deaths
        data_type: bigint
        description: Their deaths, unweighted.
      - name: is_reference
        data_type: boolean
        description: Whether the others are compared with this category.
      - {name: is_reliable, data_type: boolean, description: '{{ doc("cohort_is_reliable") }}'}
      - name: hazard_ratio
        data_type: double
        description: >-
          Against BMI 23 to 25, adjusted for age, sex and smoking. NULL where the category has no
          deaths.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `hazard_ratio`.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `hazard_ratio`.
      - {name: log_covariances, data_type: 'double[]', description: '{{ doc("log_covariances") }}'}
