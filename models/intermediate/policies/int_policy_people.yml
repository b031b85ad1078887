models:
  - name: int_policy_people
    description: >-
      The shape of the population that a policy starts from. One row per period, sex and age.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, sex, age]}}
    columns:
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: A single year of age.}
      - {name: people, description: In proportion to the person-years lived at that age.}
      - name: is_stationary
        description: Whether single ages have no counts, so that the life table's own shape serves.
