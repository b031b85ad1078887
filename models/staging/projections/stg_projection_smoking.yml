models:
  - name: stg_projection_smoking
    description: A supplied series of smoking. One row per projection, sex, year of birth and age.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, birth_year, age]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: birth_year, description: The year of birth.}
      - {name: age, description: The year of age.}
      - {name: prevalence, description: The share of people who smoke.}
