models:
  - name: life_expectancy_lost
    description: >-
      The years of life expectancy that BMI above the optimum costs, overweight included. One row
      per sample, year, risk set, sex and age.
    data_tests:
      - unique_key:
          arguments:
            columns: [survey_id, subgroup, bmi_measure, year, risk_set, sex, age]
      - sound_estimate: {arguments: {estimate: years_lost}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: years_pooled, description: '{{ doc("years_pooled") }}'}
      - {name: life_expectancy, description: '{{ doc("life_expectancy") }}'}
      - name: life_expectancy_without_obesity
        description: Life expectancy if everyone above the optimal BMI had the optimum's risk.
      - {name: years_lost, description: '{{ doc("years_lost") }}'}
      - name: lower_95
        description: The lower 95% limit of `years_lost`. NULL if nothing was drawn.
      - name: upper_95
        description: The upper 95% limit of `years_lost`. NULL if nothing was drawn.
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: interval_includes, description: '{{ doc("interval_includes") }}'}
      - {name: is_mortality_approximated, description: '{{ doc("mortality_is_approximated") }}'}
      - {name: is_mortality_borrowed, description: '{{ doc("is_mortality_borrowed") }}'}
      - {name: fewest_respondents, description: '{{ doc("fewest_respondents") }}'}
