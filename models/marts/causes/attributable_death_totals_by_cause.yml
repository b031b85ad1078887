models:
  - name: attributable_death_totals_by_cause
    description: >-
      Deaths of both sexes at the study's ages by cause, under risks by cause. The causes add up to
      `attributable_death_totals`. One row per sample, year, such risk set and cause.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [cause]}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("cause_of_death") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: causes_years, data_type: varchar, description: '{{ doc("causes_years") }}'}
      - {name: has_risks, data_type: boolean, description: '{{ doc("has_risks") }}'}
      - name: deaths
        data_type: double
        description: The life table's deaths in a year, times the cause's share of them.
      - name: attributable_deaths
        data_type: double
        description: '{{ doc("attributable_deaths") }}'
      - name: attributable_deaths_lower_95
        data_type: double
        description: '{{ doc("lower_limit") }}'
      - name: attributable_deaths_upper_95
        data_type: double
        description: '{{ doc("upper_limit") }}'
      - {name: attributable_yll, data_type: double, description: '{{ doc("attributable_yll") }}'}
      - name: attributable_yll_lower_95
        data_type: double
        description: '{{ doc("lower_limit") }}'
      - name: attributable_yll_upper_95
        data_type: double
        description: '{{ doc("upper_limit") }}'
      - {name: premature_deaths, data_type: double, description: '{{ doc("premature_deaths") }}'}
      - name: premature_deaths_lower_95
        data_type: double
        description: '{{ doc("lower_limit") }}'
      - name: premature_deaths_upper_95
        data_type: double
        description: '{{ doc("upper_limit") }}'
      - name: share_of_deaths
        data_type: double
        description: The share of this cause's deaths that is attributable. NULL if it has none.
      - {name: share_of_deaths_lower_95, data_type: double, description: '{{ doc("lower_limit") }}'}
      - {name: share_of_deaths_upper_95, data_type: double, description: '{{ doc("upper_limit") }}'}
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
