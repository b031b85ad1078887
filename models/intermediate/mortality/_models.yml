models:
  - name: int_pooled_mortality
    description: Mortality summed over the pooled years. One row per period, sex and range of ages.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, sex, age_start, age_end]}}
    columns:
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - name: age_end
        description: The first age past those that the row covers. NULL if open.
      - {name: years_pooled, description: '{{ doc("years_pooled") }}'}
      - name: deaths
        description: Deaths in all the pooled years.
      - name: exposure
        description: Person-years lived in all the pooled years.
      - name: death_rate
        description: The mean of the years' ready-made rates, if the source has them.
      - name: is_for_life_table
        description: Whether the life table is made from this row.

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

  - name: int_age_group_deaths
    description: >-
      Deaths and exposure in a year. One row per period, sex and age group that the source covers
      exactly.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, sex, age_start]}}
    columns:
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: deaths, description: '{{ doc("deaths") }}'}
      - {name: exposure, description: '{{ doc("exposure") }}'}
