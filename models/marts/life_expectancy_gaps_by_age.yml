models:
  - name: life_expectancy_gaps_by_age
    description: >-
      The years of a gap that obesity explains, split by the ages at which the deaths occur into
      parts that add up to `life_expectancy_gaps`. One row per gap and age group.
    data_tests:
      - unique_key:
          arguments:
            columns: [reference_survey_id, survey_id, subgroup, bmi_measure, year, risk_set, sex,
                      age, age_start]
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
      - {name: age_start, description: '{{ doc("result_age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: is_in_summary, description: '{{ doc("is_in_summary") }}'}
      - name: years_explained
        description: The reference's years lost to deaths in the age group, less the other's.
      - name: lower_95
        description: The lower 95% limit of `years_explained`. NULL if nothing was drawn.
      - name: upper_95
        description: The upper 95% limit of `years_explained`. NULL if nothing was drawn.
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: interval_includes, description: '{{ doc("interval_includes") }}'}
      - {name: is_mortality_approximated, description: '{{ doc("mortality_is_approximated") }}'}
