models:
  - name: int_ages
    description: One row per single age from 0 to 109, with its age group, if it is in one.
    data_tests:
      - unique_key: {arguments: {columns: [age]}}
    columns:
      - name: age
        description: A single year of age.
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - name: standard_people
        description: The standard population's people of that age.
