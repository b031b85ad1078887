models:
  - name: int_age_group_deaths
    description: >-
      Deaths and exposure in a year. One row per period, sex and age group that the source covers
      exactly, or at all where its mortality is approximated.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, sex, age_start]}}
    columns:
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: deaths, description: '{{ doc("deaths") }}'}
      - {name: exposure, description: '{{ doc("exposure") }}'}
