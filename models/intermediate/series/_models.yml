models:
  - name: int_trend_changes
    description: The change in life expectancy that is due to BMI. One row per result in a series.
    data_tests:
      - unique_key: {arguments: {columns: [result_id]}}

  - name: int_trend_steps
    description: The steps from year to year of a series. One row per result and age group.
    data_tests:
      - unique_key: {arguments: {columns: [result_id, age_start]}}
    columns:
      - name: trend_id
        description: The id, within one build, of the results that differ only in their year.
      - {name: earlier_fraction_id, description: That of the year before. NULL in the first year.}
      - {name: earlier_period_id, description: That of the year before. NULL in the first year.}
