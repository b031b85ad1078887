models:
  - name: life_tables
    description: >-
      Period life tables, with obesity as it is. One row per population, year, number of years
      pooled, sex and age.
    data_tests:
      - unique_key: {arguments: {columns: [population, year, years_pooled, sex, age]}}
    columns:
      - {name: population, description: '{{ doc("population") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: years_pooled, description: '{{ doc("years_pooled") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: age
        description: A single year of age; the last is open.
      - name: death_rate
        description: Deaths per person-year, smoothed at the oldest ages.
      - {name: death_probability, description: '{{ doc("death_probability") }}'}
      - {name: survivors, description: '{{ doc("survivors") }}'}
      - {name: person_years, description: '{{ doc("person_years") }}'}
      - {name: life_expectancy, description: '{{ doc("life_expectancy") }}'}
      - {name: is_mortality_approximated, description: '{{ doc("mortality_is_approximated") }}'}
