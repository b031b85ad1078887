models:
  - name: int_region_rates
    description: >-
      The death rates of a region's countries together. One row per region, year, risk set, sex and
      single age.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, sex, age]}}
    columns:
      - {name: period_id, description: '{{ doc("region_period_id") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: A single year of age.}
      - {name: death_rate, description: '{{ doc("death_rate") }}'}
      - {name: deaths, description: '{{ doc("deaths") }}'}
      - {name: people, description: Person-years at that age.}
