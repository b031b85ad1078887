models:
  - name: populations
    description: >-
      The study's countries, as the UN or NCD-RisC names them. One row per population that they
      name.
    data_tests:
      - unique_key: {arguments: {columns: [population]}}
    columns:
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: name, data_type: varchar, description: Its name.}
      - name: region
        data_type: varchar
        description: The UN's region. NULL without the UN's files.
      - {name: subregion, data_type: varchar, description: The UN's subregion.}
