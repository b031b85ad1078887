models:
  - name: int_projection_translation_cells
    description: >-
      The data of the model of other causes of death. One row per projection, sex, country, year and
      age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, country, year, age_start]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - name: variant
        description: Always `estimated`.
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: country
        description: WHO's code of the country.
      - {name: year, description: '{{ doc("projection_year") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: lung_deaths, description: '{{ doc("projection_lung_deaths") }}'}
      - name: lung_deaths_per_1000
        description: The death rate from lung cancer, per 1,000.
      - name: deaths
        description: Deaths from all other causes.
      - {name: exposure, description: '{{ doc("projection_exposure") }}'}
