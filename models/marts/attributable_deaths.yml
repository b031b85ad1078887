models:
  - name: attributable_deaths
    description: >-
      Deaths due to BMI above the optimum, overweight included. One row per sample that has its
      own deaths, year, risk set, sex and age group.
    data_tests:
      - unique_key:
          arguments:
            columns: [survey_id, subgroup, bmi_measure, year, risk_set, sex, age_start]
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: exposure, description: '{{ doc("exposure") }}'}
      - {name: deaths, description: '{{ doc("deaths") }}'}
      - {name: attributable_deaths, description: '{{ doc("attributable_deaths") }}'}
      - name: lower_95
        description: The lower 95% limit of `attributable_deaths`. NULL if nothing was drawn.
      - name: upper_95
        description: The upper 95% limit of `attributable_deaths`. NULL if nothing was drawn.
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: interval_includes, description: '{{ doc("interval_includes") }}'}
      - {name: is_mortality_approximated, description: '{{ doc("mortality_is_approximated") }}'}
      - {name: is_mortality_borrowed, description: '{{ doc("is_mortality_borrowed") }}'}
