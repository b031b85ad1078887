models:
  - name: int_trend_years
    description: The years of each trend. One row per whole life table of a series.
    data_tests:
      - unique_key: {arguments: {columns: [total_id]}}
    columns:
      - name: trend_id
        description: The same for the totals that differ only in their year.

  - name: int_trend_parts
    description: >-
      The deaths to rescale in the step from one year to the next. One row per later year's total,
      direction, age group and cause that has risks.
    data_tests:
      - unique_key: {arguments: {columns: [total_id, is_forward, age_start, cause]}}

  - name: int_trend_changes
    description: The change in life expectancy that is due to high BMI. One row per year of a trend.
    data_tests:
      - unique_key: {arguments: {columns: [total_id]}}
    columns:
      - {name: draws, description: The draws of `change_due_to_bmi_years`.}

  - name: int_trend_periods
    description: >-
      The periods that the study states or else the decades, cut to the years that a trend has. One
      row per trend and period.
    data_tests:
      - unique_key: {arguments: {columns: [trend_id, first_year, last_year]}}

  - name: int_trend_slopes
    description: The changes per decade. One row per trend and period.
    data_tests:
      - unique_key: {arguments: {columns: [trend_id, first_year, last_year]}}
