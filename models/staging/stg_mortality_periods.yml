models:
  - name: stg_mortality_periods
    description: The mortality that each survey is set against. One row per survey and year.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, year]}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: years_pooled, description: '{{ doc("years_pooled") }}'}
