models:
  - name: stg_populations
    description: The countries that the UN's files or NCD-RisC's name. One row per population.
    data_tests:
      - unique_key: {arguments: {columns: [population]}}
    columns:
      - {name: population, description: '{{ doc("population") }}'}
      - {name: name, description: Its name in those files.}
      - {name: region, description: The UN's region.}
      - {name: subregion, description: The UN's subregion.}
