models:
  - name: life_tables
    description: >-
      Period life tables, with obesity as it is. One row per population, year, number of years
      pooled, sex and age.
    data_tests:
      - unique_key: {arguments: {columns: [population, year, years_pooled, sex, age]}}
    columns:
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: years_pooled, data_type: integer, description: '{{ doc("years_pooled") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: age
        data_type: integer
        description: A single year of age; the last is open.
      - name: death_rate
        data_type: double
        description: Deaths per person-year, smoothed at the oldest ages.
      - {name: death_probability, data_type: double, description: '{{ doc("death_probability") }}'}
      - {name: survivors, data_type: double, description: '{{ doc("survivors") }}'}
      - {name: person_years, data_type: double, description: '{{ doc("person_years") }}'}
      - {name: life_expectancy, data_type: double, description: '{{ doc("life_expectancy") }}'}
      - name: is_mortality_approximated
        data_type: boolean
        description: '{{ doc("mortality_is_approximated") }}'
      - name: is_mortality_projected
        data_type: boolean
        description: '{{ doc("is_mortality_projected") }}'
