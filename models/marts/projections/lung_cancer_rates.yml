models:
  - name: lung_cancer_rates
    description: >-
      Observed US death rates from lung cancer. One row per projection, sex, year and age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, year, age_start]}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("projection_year") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("projection_age_end") }}'}
      - {name: cohort, data_type: integer, description: '{{ doc("projection_cohort") }}'}
      - {name: deaths, data_type: double, description: '{{ doc("projection_lung_deaths") }}'}
      - {name: exposure, data_type: double, description: '{{ doc("projection_exposure") }}'}
      - name: death_rate
        data_type: double
        description: Deaths from lung cancer per person-year.
