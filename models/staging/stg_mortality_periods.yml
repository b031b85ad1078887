models:
  - name: stg_mortality_periods
    description: >-
      The mortality that each survey is set against. One row per survey, subgroup (`all`, and those
      that have a population of their own) and year.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, subgroup, year]}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: years_pooled, description: '{{ doc("years_pooled") }}'}
      - {name: is_mortality_projected, description: '{{ doc("is_mortality_projected") }}'}
