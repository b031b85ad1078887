models:
  - name: life_expectancy_differences
    description: >-
      Years lost less those of another subgroup, of the whole survey, or of another survey of the
      same population, with limits formed within the draws. One row per sample, baseline, year, risk
      set, sex and age. Both sides take the same relative risks.
    data_tests:
      - unique_key:
          arguments:
            key: result
            columns: [baseline_survey_id, baseline_subgroup, sex, age]
      - sound_estimate: {arguments: {estimate: years_lost_difference}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - name: baseline_survey_id
        data_type: varchar
        description: '{{ doc("baseline_survey_id") }}'
      - {name: baseline_subgroup, data_type: varchar, description: '{{ doc("baseline_subgroup") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - name: baseline_year
        data_type: integer
        description: >-
          The baseline's year of mortality. It differs from `year` only if the two share none.
      - name: life_expectancy_difference
        data_type: double
        description: Life expectancy less the baseline's.
      - {name: years_lost, data_type: double, description: '{{ doc("years_lost") }}'}
      - name: baseline_years_lost
        data_type: double
        description: The baseline's years lost.
      - name: years_lost_difference
        data_type: double
        description: >-
          `years_lost` less `baseline_years_lost`.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `years_lost_difference`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `years_lost_difference`. NULL if nothing was drawn.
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
        description: Whether either side is a subgroup with no mortality of its own.
      - name: is_mortality_projected
        data_type: boolean
        description: '{{ doc("is_mortality_projected") }}'
      - name: fewest_respondents
        data_type: bigint
        description: '{{ doc("fewest_respondents") }}'
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}
