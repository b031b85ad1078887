# The columns that these tables share.
anchors:
  - &lower_limit {data_type: double, description: '{{ doc("lower_limit") }}'}
  - &upper_limit {data_type: double, description: '{{ doc("upper_limit") }}'}

models:
  - name: life_expectancy_trends
    description: >-
      How life expectancy has changed over a series, and how much of that is due to BMI. One row per
      sample, year, risk set, sex and age.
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
          The part of `change_years` that is due to BMI; negative where BMI has risen. That of any
          period is the difference of two rows.
      - {name: change_due_to_bmi_years_lower_95, <<: *lower_limit}
      - {name: change_due_to_bmi_years_upper_95, <<: *upper_limit}
      - name: step_due_to_bmi_years
        data_type: double
        description: The same since the series' year before.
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
