models:
  - name: life_expectancy_differences
    description: >-
      Years lost less those of another subgroup, of the whole survey, or of another survey of the
      same population, with limits formed within the draws. One row per sample, baseline, year, risk
      set, sex and age.
    data_tests:
      - unique_key:
          arguments:
            columns: [survey_id, subgroup, bmi_measure, baseline_survey_id, baseline_subgroup, year,
                      risk_set, sex, age]
      - sound_estimate: {arguments: {estimate: years_lost_difference}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: baseline_survey_id, description: '{{ doc("baseline_survey_id") }}'}
      - {name: baseline_subgroup, description: '{{ doc("baseline_subgroup") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - name: baseline_year
        description: >-
          The baseline's year of mortality. It differs from `year` only if the two share none.
      - name: life_expectancy_difference
        description: Life expectancy less the baseline's.
      - {name: years_lost, description: '{{ doc("years_lost") }}'}
      - name: baseline_years_lost
        description: The baseline's years lost.
      - name: years_lost_difference
        description: >-
          `years_lost` less `baseline_years_lost`.
      - name: lower_95
        description: The lower 95% limit of `years_lost_difference`. NULL if nothing was drawn.
      - name: upper_95
        description: The upper 95% limit of `years_lost_difference`. NULL if nothing was drawn.
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: interval_includes, description: '{{ doc("interval_includes") }}'}
      - {name: is_mortality_approximated, description: '{{ doc("mortality_is_approximated") }}'}
      - name: is_mortality_borrowed
        description: Whether either side is a subgroup with no mortality of its own.
      - {name: fewest_respondents, description: '{{ doc("fewest_respondents") }}'}
