models:
  - name: stg_cause_deaths
    description: >-
      Registered deaths. One row per population, year of mortality, risk set, sex, cause and range
      of ages.
    data_tests:
      - unique_key: {arguments: {columns: [population, year, risk_set, sex, cause, age_start]}}
    columns:
      - {name: population, description: '{{ doc("population") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: cause, description: '{{ doc("cause_of_death") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - name: deaths
        description: The deaths in the file, over all of its years.
      - name: mixed_deaths
        description: Those of them whose label in the file may hold other causes too.
      - {name: largest_mixed, description: The label of that kind with the most deaths.}
      - {name: first_year, description: The first of the file's years that are used.}
      - {name: last_year, description: The last of them.}
      - {name: has_total, description: Whether the file gives the deaths from all causes.}
