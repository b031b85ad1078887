models:
  - name: scenario_years
    description: >-
      A policy year by year, for both sexes, against the same population without it. One row per
      policy, sample, year of mortality, risk set and calendar year.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [scenario_id, calendar_year]}}
    columns:
      - {name: scenario_id, data_type: varchar, description: '{{ doc("scenario_id") }}'}
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - name: calendar_year
        data_type: integer
        description: A year from the policy's `start_year` to its `until`.
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: people_reached, data_type: double, description: '{{ doc("people_reached") }}'}
      - {name: cost, data_type: double, description: '{{ doc("policy_cost") }}'}
      - {name: deaths_averted, data_type: double, description: '{{ doc("policy_deaths_averted") }}'}
      - {name: deaths_averted_lower_95, data_type: double, description: '{{ doc("lower_limit") }}'}
      - {name: deaths_averted_upper_95, data_type: double, description: '{{ doc("upper_limit") }}'}
      - {name: life_years_gained, data_type: double, description: '{{ doc("life_years_gained") }}'}
      - name: life_years_gained_lower_95
        data_type: double
        description: '{{ doc("lower_limit") }}'
      - name: life_years_gained_upper_95
        data_type: double
        description: '{{ doc("upper_limit") }}'
      - name: cumulative_life_years
        data_type: double
        description: Life-years gained from the start to the end of this year.
      - name: cumulative_life_years_lower_95
        data_type: double
        description: '{{ doc("lower_limit") }}'
      - name: cumulative_life_years_upper_95
        data_type: double
        description: '{{ doc("upper_limit") }}'
      - name: is_cost_illustrative
        data_type: boolean
        description: '{{ doc("is_cost_illustrative") }}'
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
