models:
  - name: stg_cohort_life_tables
    description: The life tables behind years of life lost. One row per cohort, race, sex and age.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex, age]}}
    columns:
      - {name: cohort_id, description: '{{ doc("cohort_id") }}'}
      - {name: race, description: A race; `all` for everyone.}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: The year of age.}
      - {name: death_probability, description: '{{ doc("death_probability") }}'}
