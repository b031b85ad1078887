models:
  - name: stg_life_expectancy_ages
    description: The ages at which life expectancy is wanted. One row per age.
    data_tests:
      - unique_key: {arguments: {columns: [age]}}
    columns:
      - {name: age, description: '{{ doc("age") }}'}
