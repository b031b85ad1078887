models:
  - name: int_scenario_deaths
    description: >-
      Deaths averted at all the study's ages. One row per scenario, sample, year, risk set and sex,
      and one for both sexes.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [scenario_id, sex]}}
    columns:
      - {name: scenario_id, description: '{{ doc("scenario_id") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: sex, description: '{{ doc("sex_or_both") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: deaths, description: '{{ doc("deaths") }}'}
      - {name: deaths_averted, description: '{{ doc("deaths_averted") }}'}
      - name: limits
        description: The 95% limits of `deaths_averted`.
