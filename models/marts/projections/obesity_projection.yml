models:
  - name: obesity_projection
    description: >-
      The projected prevalence of obesity at ages 25-84. One row per projection, variant, sex and
      year.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, sex, year]}}
      - sound_estimate: {arguments: {estimate: prevalence, at_least: 0, at_most: 1}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: variant, data_type: varchar, description: '{{ doc("projection_variant") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("projection_year") }}'}
      - name: prevalence
        data_type: double
        description: The share with a BMI of 30 or more; not age-standardised.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `prevalence`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `prevalence`. NULL if nothing was drawn.
      - name: interval_includes
        data_type: varchar
        description: '{{ doc("projection_interval_includes") }}'
      - {name: input_kind, data_type: varchar, description: '{{ doc("projection_input_kind") }}'}
