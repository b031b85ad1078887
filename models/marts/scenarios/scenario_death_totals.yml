models:
  - name: scenario_death_totals
    description: >-
      The deaths that each scenario would avert, in both sexes and all the study's age groups. One
      row per scenario, sample that has its own deaths, year and risk set.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [scenario_id]}}
      - sound_estimate: {arguments: {estimate: deaths_averted}}
    columns:
      - {name: scenario_id, data_type: varchar, description: '{{ doc("scenario_id") }}'}
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - name: deaths
        data_type: double
        description: Deaths from all causes in the study's age groups, in a year.
      - name: share_of_deaths
        data_type: double
        description: >-
          `deaths_averted` over `deaths`.
      - {name: deaths_averted, data_type: double, description: '{{ doc("deaths_averted") }}'}
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `deaths_averted`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `deaths_averted`. NULL if nothing was drawn.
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
