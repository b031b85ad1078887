models:
  - name: lung_cancer_projection
    description: >-
      Death rates from lung cancer that follow from cohorts' smoking. One row per projection,
      variant, sex, year and age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, sex, year, age_start]}}
      - sound_estimate: {arguments: {estimate: death_rate, at_least: 0}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: variant, data_type: varchar, description: '{{ doc("projection_variant") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("projection_year") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("projection_age_end") }}'}
      - name: observed_rate
        data_type: double
        description: The rate observed in that year. NULL where the files have none.
      - name: death_rate
        data_type: double
        description: Fitted deaths from lung cancer per person-year.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `death_rate`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `death_rate`. NULL if nothing was drawn.
      - name: interval_includes
        data_type: varchar
        description: '{{ doc("projection_interval_includes") }}'
