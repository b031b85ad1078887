models:
  - name: scenario_gaps
    description: >-
      Whether a scenario narrows or widens the gap between each subgroup and the one that is best
      off. One row per scenario, sample of any other subgroup, year, risk set, sex and age.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [scenario_id, sex, age]}}
    columns:
      - {name: scenario_id, data_type: varchar, description: '{{ doc("scenario_id") }}'}
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - name: best_subgroup
        data_type: varchar
        description: The subgroup that is best off before the scenario.
      - name: gap_in
        data_type: varchar
        description: >-
          `life expectancy` or, where subgroups share death rates, `years lost` to BMI.
      - name: gap_years
        data_type: double
        description: How far this subgroup is behind that one before the scenario.
      - name: change_years
        data_type: double
        description: The change in that gap. It is negative if this subgroup gains more.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `change_years`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `change_years`. NULL if nothing was drawn.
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
      - name: direction
        data_type: varchar
        description: >-
          `narrows`, `widens`, `reverses`, `unchanged`, or `unclear` if the interval holds 0.
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}
