models:
  - name: stg_age_varying_standard_deaths
    description: >-
      The deaths that weight the totals. One row per cohort, race, sex and age from 40 to 84.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex, age]}}
    columns:
      - {name: cohort_id, description: '{{ doc("cohort_id") }}'}
      - {name: race, description: A race; `all` for everyone.}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: The year of age.}
      - {name: deaths, description: '{{ doc("deaths") }}'}
