models:
  - name: int_trend_steps
    description: The steps from year to year of a series. One row per result and age group.
    data_tests:
      - unique_key: {arguments: {columns: [result_id, age_start]}}
    columns:
      - {name: result_id, description: '{{ doc("result_id") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - name: trend_id
        description: The id, within one build, of the results that differ only in their year.
      - {name: year, description: '{{ doc("year") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: fraction_id, description: '{{ doc("fraction_id") }}'}
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: earlier_fraction_id, description: That of the year before. NULL in the first year.}
      - {name: earlier_period_id, description: That of the year before. NULL in the first year.}
