models:
  - name: scenario_impacts
    description: >-
      What each scenario would gain, from the same draws as the years lost. One row per scenario,
      sample, year, risk set, sex and age.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [scenario_id, sex, age]}}
      - sound_estimate: {arguments: {estimate: years_gained}}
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
      - {name: life_expectancy, data_type: double, description: '{{ doc("life_expectancy") }}'}
      - name: deaths_averted
        data_type: double
        description: >-
          The deaths averted in a year in this sex, in all the study's age groups whatever `age` is.
          NULL where the sample has no deaths of its own.
      - name: deaths_averted_lower_95
        data_type: double
        description: The lower 95% limit of `deaths_averted`. NULL if nothing was drawn.
      - name: deaths_averted_upper_95
        data_type: double
        description: The upper 95% limit of `deaths_averted`. NULL if nothing was drawn.
      - {name: years_gained, data_type: double, description: '{{ doc("years_gained") }}'}
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `years_gained`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `years_gained`. NULL if nothing was drawn.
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
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - name: share_of_deaths
        data_type: double
        description: Deaths averted, over all of this sex in the study's age groups.
      - {name: share_of_deaths_lower_95, data_type: double, description: '{{ doc("lower_limit") }}'}
      - {name: share_of_deaths_upper_95, data_type: double, description: '{{ doc("upper_limit") }}'}
      - name: premature_deaths_averted
        data_type: double
        description: '{{ doc("premature_deaths_averted") }}'
      - name: premature_deaths_averted_lower_95
        data_type: double
        description: '{{ doc("lower_limit") }}'
      - name: premature_deaths_averted_upper_95
        data_type: double
        description: '{{ doc("upper_limit") }}'
      - {name: yll_averted, data_type: double, description: '{{ doc("yll_averted") }}'}
      - {name: yll_averted_lower_95, data_type: double, description: '{{ doc("lower_limit") }}'}
      - {name: yll_averted_upper_95, data_type: double, description: '{{ doc("upper_limit") }}'}
      - name: standardized_rate_averted
        data_type: double
        description: '{{ doc("standardized_rate_averted") }}'
      - name: standardized_rate_averted_lower_95
        data_type: double
        description: '{{ doc("lower_limit") }}'
      - name: standardized_rate_averted_upper_95
        data_type: double
        description: '{{ doc("upper_limit") }}'
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}
