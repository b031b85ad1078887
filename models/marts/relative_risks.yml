models:
  - name: relative_risks
    description: >-
      The risks as they are applied. One row per risk set, sex, age group and BMI category.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set, sex, age_start, bmi_from]}}
    columns:
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: bmi_from, description: '{{ doc("bmi_from") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: bmi_below, description: '{{ doc("bmi_below") }}'}
      - {name: citation, description: '{{ doc("citation") }}'}
      - {name: is_target, description: '{{ doc("is_target") }}'}
      - {name: relative_risk, description: '{{ doc("relative_risk") }}'}
      - name: lower_95
        description: The lower 95% limit of `relative_risk`. NULL if none was published.
      - name: upper_95
        description: The upper 95% limit of `relative_risk`. NULL if none was published.
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - name: is_simulated
        description: Whether the set was fitted on a simulated cohort.
