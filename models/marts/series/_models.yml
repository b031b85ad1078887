# The columns that these tables share.
anchors:
  - &lower_limit {data_type: double, description: '{{ doc("lower_limit") }}'}
  - &upper_limit {data_type: double, description: '{{ doc("upper_limit") }}'}

models:
  - name: life_expectancy_trends
    description: >-
      How life expectancy has changed over a series, and how much of that is due to high BMI. One row
      per sample, year, risk set, sex and age.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [sex, age]}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: series_id, data_type: varchar, description: '{{ doc("series_id") }}'}
      - name: baseline_year
        data_type: integer
        description: The first year of the series for this population.
      - {name: life_expectancy, data_type: double, description: '{{ doc("life_expectancy") }}'}
      - name: change_years
        data_type: double
        description: Life expectancy, less that of `baseline_year`.
      - name: change_due_to_bmi_years
        data_type: double
        description: >-
          The part of `change_years` that is due to high BMI. It is negative where high BMI has
          become more common. `life_expectancy_trends_since` has the change since each later year.
      - {name: change_due_to_bmi_years_lower_95, <<: *lower_limit}
      - {name: change_due_to_bmi_years_upper_95, <<: *upper_limit}
      - name: step_due_to_bmi_years
        data_type: double
        description: >-
          The change in life expectancy that is due to high BMI since the previous year of the
          series.
      - {name: step_due_to_bmi_years_lower_95, <<: *lower_limit}
      - {name: step_due_to_bmi_years_upper_95, <<: *upper_limit}
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - name: is_risk_approximated
        data_type: boolean
        description: '{{ doc("is_risk_approximated") }}'
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - name: is_mortality_approximated
        data_type: boolean
        description: '{{ doc("mortality_is_approximated") }}'
      - name: is_mortality_borrowed
        data_type: boolean
        description: '{{ doc("is_mortality_borrowed") }}'
      - name: is_mortality_projected
        data_type: boolean
        description: '{{ doc("is_mortality_projected") }}'
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: life_expectancy_trends_since
    description: >-
      How life expectancy has changed from each year of a series to its last observed year, and how
      much of that is due to high BMI. One row per sample, risk set, sex, age and first year.
    data_tests:
      - unique_key: {arguments: {key: sample, columns: [risk_set, sex, age, first_year]}}
    columns:
      - {name: series_id, data_type: varchar, description: '{{ doc("series_id") }}'}
      - {name: survey_id, data_type: varchar, description: The survey of `last_year`.}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: first_year, data_type: integer, description: The year from which the change is taken.}
      - name: last_year
        data_type: integer
        description: The last year of the series whose BMI is not a forecast.
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - name: change_years
        data_type: double
        description: Life expectancy in `last_year`, less life expectancy in `first_year`.
      - name: change_due_to_bmi_years
        data_type: double
        description: >-
          The part of `change_years` that is due to high BMI. It is negative if high BMI became more
          common.
      - {name: change_due_to_bmi_years_lower_95, <<: *lower_limit}
      - {name: change_due_to_bmi_years_upper_95, <<: *upper_limit}
      - {name: marks, data_type: varchar, description: '{{ doc("marks") }}'}
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: life_expectancy_periods
    description: >-
      How fast life expectancy changed in each period of a series, and how much of that is due to
      high BMI. One row per sample, risk set, sex, age and period.
    data_tests:
      - unique_key:
          arguments: {key: sample, columns: [risk_set, sex, age, first_year, last_year]}
    columns:
      - {name: series_id, data_type: varchar, description: '{{ doc("series_id") }}'}
      - {name: survey_id, data_type: varchar, description: The survey of the period's last year.}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - name: first_year
        data_type: integer
        description: The first year of the period that has a result.
      - name: last_year
        data_type: integer
        description: The last year of the period that has a result. It is included.
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - name: years_in_period
        data_type: bigint
        description: How many of the period's years have a result.
      - name: change_per_decade
        data_type: double
        description: >-
          The years of life expectancy gained in ten years: the slope of a straight line through all
          the period's years.
      - name: due_to_bmi_per_decade
        data_type: double
        description: >-
          The part of `change_per_decade` that is due to high BMI. It is negative where high BMI has
          become more common.
      - {name: due_to_bmi_per_decade_lower_95, <<: *lower_limit}
      - {name: due_to_bmi_per_decade_upper_95, <<: *upper_limit}
      - name: previous_first_year
        data_type: integer
        description: >-
          The first year of the period before, which is the last to end by `first_year`. NULL if
          there is none.
      - {name: previous_last_year, data_type: integer, description: That period's last year.}
      - name: change_difference
        data_type: double
        description: '`change_per_decade`, less that of the period before. A slowdown is negative.'
      - name: due_to_bmi_difference
        data_type: double
        description: >-
          `due_to_bmi_per_decade`, less that of the period before. This is the part of
          `change_difference` that is due to high BMI.
      - {name: due_to_bmi_difference_lower_95, <<: *lower_limit}
      - {name: due_to_bmi_difference_upper_95, <<: *upper_limit}
      - {name: marks, data_type: varchar, description: '{{ doc("marks") }}'}
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}
