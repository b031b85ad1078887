models:
  - name: life_expectancy_gaps
    description: >-
      Each survey's lead in life expectancy over the reference, and the part that obesity explains.
      One row per whole survey, BMI measure, year, risk set, sex and age.
    data_tests:
      - unique_key:
          arguments:
            columns: [reference_survey_id, survey_id, subgroup, bmi_measure, year, risk_set, sex, age]
      - sound_estimate: {arguments: {estimate: years_explained}}
    columns:
      - {name: reference_survey_id, description: '{{ doc("reference_survey_id") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - name: year
        description: The reference survey's year of mortality.
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: comparison_year, description: '{{ doc("comparison_year") }}'}
      - {name: reference_bmi_measure, description: '{{ doc("reference_bmi_measure") }}'}
      - {name: gap_years, description: '{{ doc("gap_years") }}'}
      - name: gap_without_obesity_years
        description: The gap with obesity gone from both sides.
      - name: share_explained
        description: >-
          `years_explained` over `gap_years`; it can pass 1. NULL where the reference does not lag.
      - {name: years_explained, description: '{{ doc("years_explained") }}'}
      - name: lower_95
        description: The lower 95% limit of `years_explained`. NULL if nothing was drawn.
      - name: upper_95
        description: The upper 95% limit of `years_explained`. NULL if nothing was drawn.
      - {name: is_in_summary, description: '{{ doc("is_in_summary") }}'}
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: interval_includes, description: '{{ doc("interval_includes") }}'}
      - {name: is_mortality_approximated, description: '{{ doc("mortality_is_approximated") }}'}

unit_tests:
  - name: no_share_is_explained_where_the_reference_does_not_lag
    model: life_expectancy_gaps
    given:
      - input: ref('int_gaps')
        rows:
          - {result_id: 1, survey_id: ahead, gap_years: 2}
          - {result_id: 2, survey_id: behind, gap_years: -1}
      - input: ref('int_gap_draws')
        rows:
          - {result_id: 1, draw: 0, years_explained: 0.5}
          - {result_id: 2, draw: 0, years_explained: 0.5}
    expect:
      rows:
        - {survey_id: ahead, gap_without_obesity_years: 1.5, share_explained: 0.25}
        - {survey_id: behind, gap_without_obesity_years: -1.5, share_explained: null}
