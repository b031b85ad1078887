models:
  - name: attributable_death_totals
    description: >-
      Deaths due to BMI above the optimum, in both sexes and all the study's age groups. One row per
      sample, year and risk set.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, subgroup, bmi_measure, year, risk_set]}}
      - sound_estimate: {arguments: {estimate: attributable_deaths}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - name: deaths
        description: Deaths from all causes in the study's age groups, in a year.
      - name: share_of_deaths
        description: >-
          `attributable_deaths` over `deaths`.
      - name: standardized_rate
        description: >-
          Attributable deaths per 100,000 person-years at those ages, standardised by age group.
      - {name: attributable_deaths, description: '{{ doc("attributable_deaths") }}'}
      - name: lower_95
        description: The lower 95% limit of `attributable_deaths`. NULL if nothing was drawn.
      - name: upper_95
        description: The upper 95% limit of `attributable_deaths`. NULL if nothing was drawn.
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: interval_includes, description: '{{ doc("interval_includes") }}'}
