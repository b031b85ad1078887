models:
  - name: int_projection_lung_cells
    description: >-
      The data of the models of lung cancer. One row per projection, variant, sex, age group and
      cohort.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, sex, age_start, cohort]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: variant, description: '{{ doc("projection_variant") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: cohort, description: '{{ doc("projection_cohort") }}'}
      - {name: years_smoked, description: '{{ doc("projection_years_smoked") }}'}
      - {name: deaths, description: '{{ doc("projection_lung_deaths") }}'}
      - {name: exposure, description: '{{ doc("projection_exposure") }}'}
