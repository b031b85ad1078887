models:
  - name: int_risk_categories
    description: >-
      Risk categories with their target and the correlation of their errors. One row per category.
    data_tests:
      - unique_key: {arguments: {columns: [category_id]}}
    columns:
      - {name: category_id, description: '{{ doc("category_id") }}'}
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: bmi_from, description: '{{ doc("bmi_from") }}'}
      - {name: bmi_below, description: '{{ doc("bmi_below") }}'}
      - {name: relative_risk, description: '{{ doc("relative_risk") }}'}
      - name: lower_95
        description: The lower 95% limit of `relative_risk`. NULL if none was published.
      - name: upper_95
        description: The upper 95% limit of `relative_risk`. NULL if none was published.
      - {name: citation, description: '{{ doc("citation") }}'}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: is_target, description: '{{ doc("is_target") }}'}
      - name: correlation
        description: The correlation between the errors of the schedule's categories.

  - name: int_risk_schedules
    description: >-
      The schedule that covers each group whole. One row per risk set, sex and age group that has
      one.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set, sex, age_start]}}
    columns:
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}

  - name: int_risk_draws
    description: Log-normal draws of the risks. One row per schedule and draw.
    data_tests:
      - unique_key: {arguments: {columns: [schedule_id, draw]}}
    columns:
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - name: category_risks
        description: Each category's relative risk, in the order of BMI.

  - name: int_bin_risk_draws
    description: The risks laid out over the BMI bins. One row per schedule and draw.
    data_tests:
      - unique_key: {arguments: {columns: [schedule_id, draw]}}
    columns:
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - name: risks
        description: Each bin's relative risk.
      - name: risks_at_target
        description: >-
          Each bin's relative risk once the people above the target category are moved to it.
