models:
  - name: int_risk_schedules
    description: >-
      The schedule that covers each group whole. One row per risk set, cause, sex and age group
      that has one.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set, cause, sex, age_start]}}
    columns:
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: cause, description: '{{ doc("schedule_cause") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: is_risk_extended, description: '{{ doc("is_risk_extended") }}'}
