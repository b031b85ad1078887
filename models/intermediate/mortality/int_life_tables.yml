models:
  - name: int_life_tables
    description: Life tables by the HMD protocol. One row per period, sex and age.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, sex, age]}}
    columns:
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: age
        description: A single year of age.
      - {name: death_rate, description: '{{ doc("death_rate") }}'}
      - {name: death_probability, description: '{{ doc("death_probability") }}'}
      - {name: survivors, description: '{{ doc("survivors") }}'}
      - {name: person_years, description: '{{ doc("person_years") }}'}
      - {name: life_expectancy, description: '{{ doc("life_expectancy") }}'}
      - name: deaths
        description: >-
          Deaths in all the pooled years; of an age group's, this age's estimated part. NULL where
          the source has no counts.
      - name: exposure
        description: Person-years lived in all the pooled years, likewise.
      - {name: is_mortality_approximated, description: '{{ doc("mortality_is_approximated") }}'}
