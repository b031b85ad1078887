models:
  - name: int_death_totals
    description: Deaths in all age groups. One row per total and sex, with NULL for both.
    data_tests:
      - unique_key: {arguments: {columns: [total_id, sex]}}
    columns:
      - {name: total_id, description: '{{ doc("total_id") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: deaths, description: '{{ doc("study_deaths") }}'}
      - {name: is_reliable, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, description: '{{ doc("is_risk_extended") }}'}
