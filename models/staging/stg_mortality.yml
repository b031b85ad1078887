models:
  - name: stg_mortality
    description: >-
      Deaths, exposure and rates side by side; a count that is lacking follows from the other
      and the rate. One row per population, year, sex and range of ages.
    data_tests:
      - unique_key: {arguments: {columns: [population, year, sex, age_start, age_end]}}
    columns:
      - {name: population, description: '{{ doc("population") }}'}
      - name: year
        description: The calendar year.
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - name: age_end
        description: The first age past those that the row covers. NULL if open.
      - name: deaths
        description: Deaths from all causes.
      - name: exposure
        description: Person-years lived by the population.
      - {name: death_rate, description: '{{ doc("death_rate") }}'}
      - name: death_probability
        description: The probability of dying within the range of ages, for those who reach it.
