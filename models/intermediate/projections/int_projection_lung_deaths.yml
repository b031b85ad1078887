models:
  - name: int_projection_lung_deaths
    description: >-
      US deaths from lung cancer. One row per projection, sex, year and age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, year, age_start]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("projection_year") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: cohort, description: '{{ doc("projection_cohort") }}'}
      - {name: deaths, description: '{{ doc("projection_lung_deaths") }}'}
      - {name: exposure, description: '{{ doc("projection_exposure") }}'}
