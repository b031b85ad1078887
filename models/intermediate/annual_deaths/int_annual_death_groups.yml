models:
  - name: int_annual_death_groups
    description: >-
      The groups of sex and age that Allison's method pools. One row per survey, risk set and
      domain.
    data_tests:
      - unique_key: {arguments: {columns: [study_id, risk_set, domain_id]}}
    columns:
      - {name: study_id, description: '{{ doc("annual_study_id") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: exposure, description: '{{ doc("exposure") }}'}
      - name: adults
        description: The person-years lived in a year in all the groups.
      - name: total_deaths
        description: The deaths in a year in all the groups.
