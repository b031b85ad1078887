models:
  - name: stg_who_standard
    description: WHO's standard population. One row per single age.
    data_tests:
      - unique_key: {arguments: {columns: [age]}}
    columns:
      - {name: age, description: A single year of age.}
      - {name: people, description: Its share of the standard.}
