models:
  - name: life_expectancy_lost
    description: >-
      The years of life expectancy that BMI above the optimum costs, overweight included. One row
      per sample, year, risk set, sex and age.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [sex, age]}}
      - sound_estimate: {arguments: {estimate: years_lost}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: years_pooled, data_type: integer, description: '{{ doc("years_pooled") }}'}
      - {name: life_expectancy, data_type: double, description: '{{ doc("life_expectancy") }}'}
      - name: life_expectancy_without_obesity
        data_type: double
        description: Life expectancy if everyone above the optimal BMI had the optimum's risk.
      - {name: years_lost, data_type: double, description: '{{ doc("years_lost") }}'}
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `years_lost`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `years_lost`. NULL if nothing was drawn.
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
      - name: fewest_respondents
        data_type: bigint
        description: '{{ doc("fewest_respondents") }}'
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}
