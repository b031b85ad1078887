models:
  - name: life_expectancy_lost_by_age
    description: >-
      Years lost, split by the ages at which the deaths occur (Arriaga's method) into parts that add
      up to `life_expectancy_lost`. One row per sample, year, risk set, sex, age and age group.
    data_tests:
      - unique_key:
          arguments:
            columns: [survey_id, subgroup, bmi_measure, year, risk_set, sex, age, age_start]
      - sound_estimate: {arguments: {estimate: years_lost}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: age_start, description: '{{ doc("result_age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - name: years_lost
        description: The part of the years lost at `age` that is due to deaths in the age group.
      - name: lower_95
        description: The lower 95% limit of `years_lost`. NULL if nothing was drawn.
      - name: upper_95
        description: The upper 95% limit of `years_lost`. NULL if nothing was drawn.
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: interval_includes, description: '{{ doc("interval_includes") }}'}
      - {name: is_mortality_approximated, description: '{{ doc("mortality_is_approximated") }}'}
      - {name: is_mortality_borrowed, description: '{{ doc("is_mortality_borrowed") }}'}
