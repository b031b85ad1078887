models:
  - name: int_region_members
    description: >-
      The countries that are summed into each region, in years that have more than one. One row per
      region, year, risk set and population.
    data_tests:
      - unique_key: {arguments: {columns: [region_period_id, population]}}
    columns:
      - {name: region_period_id, description: '{{ doc("region_period_id") }}'}

  - name: int_region_rates
    description: >-
      The death rates of a region's countries together. One row per region, year, risk set, sex and
      single age.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, sex, age]}}
    columns:
      - {name: age, description: A single year of age.}
      - {name: people, description: Person-years at that age.}

  - name: int_regional_burden
    description: >-
      Each region's figures. One row per region, year, risk set and sex, with NULL for both.
    data_tests:
      - unique_key: {arguments: {columns: [region_period_id, sex]}}
