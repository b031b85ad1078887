models:
  - name: relative_risks_by_cause
    description: >-
      The risks of the sets that are by cause. A category from 25 to 25 holds nobody, and is where
      people are moved to. One row per risk set, cause, sex, age group and BMI category.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set, cause, sex, age_start, bmi_from, bmi_below]}}
    columns:
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("cause_of_death") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: bmi_from, data_type: double, description: '{{ doc("bmi_from") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("age_end") }}'}
      - {name: bmi_below, data_type: double, description: '{{ doc("bmi_below") }}'}
      - {name: citation, data_type: varchar, description: '{{ doc("citation") }}'}
      - {name: is_target, data_type: boolean, description: '{{ doc("is_target") }}'}
      - {name: relative_risk, data_type: double, description: '{{ doc("relative_risk") }}'}
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `relative_risk`. NULL if none was published.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `relative_risk`. NULL if none was published.
      - name: is_risk_approximated
        data_type: boolean
        description: '{{ doc("is_risk_approximated") }}'
      - name: is_simulated
        data_type: boolean
        description: Whether the set was fitted on a simulated cohort.
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
