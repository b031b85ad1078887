models:
  - name: int_cohort_risks
    description: >-
      The Cox models that the study uses as risk sets, and that have a ratio for every category. One
      row per risk set and category.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set, cause, bmi_from]}}
    columns:
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("schedule_cause") }}'}
      - {name: bmi_from, data_type: double, description: '{{ doc("bmi_from") }}'}
      - {name: bmi_below, data_type: double, description: '{{ doc("bmi_below") }}'}
      - {name: relative_risk, data_type: double, description: '{{ doc("relative_risk") }}'}
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `relative_risk`.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `relative_risk`.
      - {name: log_covariances, data_type: 'double[]', description: '{{ doc("log_covariances") }}'}
      - name: is_declared_target
        data_type: boolean
        description: Whether it is the model's reference category.
      - name: is_simulated
        data_type: boolean
        description: Whether the cohort is simulated.
      - {name: citation, data_type: varchar, description: '{{ doc("citation") }}'}
