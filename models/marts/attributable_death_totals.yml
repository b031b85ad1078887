models:
  - name: attributable_death_totals
    description: >-
      Deaths due to BMI above the optimum, in both sexes and all the study's age groups. One row per
      sample that has its own deaths, year and risk set.
    data_tests:
      - unique_key: {arguments: {key: result}}
      - sound_estimate: {arguments: {estimate: attributable_deaths}}
    columns:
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
          `attributable_deaths` over `deaths`.
      - name: standardized_rate
        data_type: double
        description: >-
          Attributable deaths per 100,000 person-years at those ages, standardised by age group.
      - name: attributable_deaths
        data_type: double
        description: '{{ doc("attributable_deaths") }}'
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `attributable_deaths`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `attributable_deaths`. NULL if nothing was drawn.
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
      - name: attributable_deaths_lower_95
        data_type: double
        description: '{{ doc("lower_limit") }}'
      - name: attributable_deaths_upper_95
        data_type: double
        description: '{{ doc("upper_limit") }}'
      - {name: share_of_deaths_lower_95, data_type: double, description: '{{ doc("lower_limit") }}'}
      - {name: share_of_deaths_upper_95, data_type: double, description: '{{ doc("upper_limit") }}'}
      - name: standardized_rate_lower_95
        data_type: double
        description: '{{ doc("lower_limit") }}'
      - name: standardized_rate_upper_95
        data_type: double
        description: '{{ doc("upper_limit") }}'
      - {name: premature_deaths, data_type: double, description: '{{ doc("premature_deaths") }}'}
      - name: premature_deaths_lower_95
        data_type: double
        description: '{{ doc("lower_limit") }}'
      - name: premature_deaths_upper_95
        data_type: double
        description: '{{ doc("upper_limit") }}'
      - {name: attributable_yll, data_type: double, description: '{{ doc("attributable_yll") }}'}
      - name: attributable_yll_lower_95
        data_type: double
        description: '{{ doc("lower_limit") }}'
      - name: attributable_yll_upper_95
        data_type: double
        description: '{{ doc("upper_limit") }}'
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}
