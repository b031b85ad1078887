models:
  - name: life_expectancy_gaps_by_age
    description: >-
      The years of a gap that obesity explains, split by the ages at which the deaths occur into
      parts that add up to `life_expectancy_gaps`. One row per gap and age group.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [reference_survey_id, sex, age, age_start]}}
      - sound_estimate: {arguments: {estimate: years_explained}}
    columns:
      - name: reference_survey_id
        data_type: varchar
        description: '{{ doc("reference_survey_id") }}'
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - name: year
        data_type: integer
        description: The reference survey's year of mortality.
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("result_age_start") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("age_end") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: is_in_summary, data_type: boolean, description: '{{ doc("is_in_summary") }}'}
      - name: years_explained
        data_type: double
        description: The reference's years lost to deaths in the age group, less the other's.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `years_explained`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `years_explained`. NULL if nothing was drawn.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - name: is_risk_approximated
        data_type: boolean
        description: '{{ doc("is_risk_approximated") }}'
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - name: is_mortality_approximated
        data_type: boolean
        description: '{{ doc("mortality_is_approximated") }}'
      - name: is_mortality_projected
        data_type: boolean
        description: '{{ doc("is_mortality_projected") }}'
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}
