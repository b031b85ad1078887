models:
  - name: life_expectancy_gaps
    description: >-
      Each survey's lead in life expectancy over the reference, and the part that obesity explains.
      One row per whole survey, BMI measure, year, risk set, sex and age.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [reference_survey_id, sex, age]}}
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
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: comparison_year, data_type: integer, description: '{{ doc("comparison_year") }}'}
      - name: reference_bmi_measure
        data_type: varchar
        description: '{{ doc("reference_bmi_measure") }}'
      - {name: gap_years, data_type: double, description: '{{ doc("gap_years") }}'}
      - name: gap_without_obesity_years
        data_type: double
        description: The gap with obesity gone from both sides.
      - name: share_explained
        data_type: double
        description: >-
          `years_explained` over `gap_years`; it can pass 1. NULL where the reference does not lag.
      - {name: years_explained, data_type: double, description: '{{ doc("years_explained") }}'}
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `years_explained`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `years_explained`. NULL if nothing was drawn.
      - {name: is_in_summary, data_type: boolean, description: '{{ doc("is_in_summary") }}'}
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

unit_tests:
  - name: no_share_is_explained_where_the_reference_does_not_lag
    model: life_expectancy_gaps
    given:
      - input: ref('int_gap_figures')
        rows:
          - {survey_id: ahead, gap_years: 2, years_explained: 0.5}
          - {survey_id: behind, gap_years: -1, years_explained: 0.5}
    expect:
      rows:
        - {survey_id: ahead, gap_without_obesity_years: 1.5, share_explained: 0.25}
        - {survey_id: behind, gap_without_obesity_years: -1.5, share_explained: null}
