models:
  - name: stg_standard_population
    description: The standard population. One row per age or age group.
    data_tests:
      - unique_key: {arguments: {columns: [age_start]}}
    columns:
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: people, description: Its people at those ages.}
      - {name: age_end, description: The first age past the range. NULL if open.}
