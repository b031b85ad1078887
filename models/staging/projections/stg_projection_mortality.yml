models:
  - name: stg_projection_mortality
    description: Deaths and exposure. One row per projection, year, sex and age.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, year, sex, age]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: year, description: '{{ doc("projection_year") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: The first age of the row.}
      - {name: deaths, description: Deaths from all causes.}
      - {name: exposure, description: '{{ doc("projection_exposure") }}'}
