models:
  - name: stg_projection_lung_cancer
    description: >-
      WHO's deaths from lung cancer. One row per projection, country, year, sex and age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, country, year, sex, age_start]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: country, description: Its ISO 3166 alpha-3 code.}
      - {name: year, description: '{{ doc("projection_year") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: deaths, description: '{{ doc("projection_lung_deaths") }}'}
      - {name: percent_of_deaths, description: Their percentage of all deaths.}
      - {name: deaths_per_100000, description: Their rate.}
