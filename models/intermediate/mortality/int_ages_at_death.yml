models:
  - name: int_ages_at_death
    description: >-
      The ages at which each age group's deaths fall. One row per period, sex and age group.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, sex, age_start]}}
    columns:
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - name: premature_share
        description: The share of its deaths that come before `premature_age`.
      - name: years_left
        description: The mean life expectancy of those who die, at the middle of their year of age.
