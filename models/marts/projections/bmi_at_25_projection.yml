models:
  - name: bmi_at_25_projection
    description: >-
      The projected distribution of the BMI that survivors had at 25. One row per projection, sex,
      year, age group and class.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, year, age_start, bmi_class]}}
      - sound_estimate: {arguments: {estimate: share, at_least: 0, at_most: 1}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("projection_year") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("projection_age_end") }}'}
      - name: bmi_class
        data_type: varchar
        description: >-
          `normal` (BMI under 25), `overweight` (25 to under 30) or `obese` (30 and over).
      - {name: share, data_type: double, description: '{{ doc("share") }}'}
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `share`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `share`. NULL if nothing was drawn.
      - name: interval_includes
        data_type: varchar
        description: '{{ doc("projection_interval_includes") }}'
      - {name: input_kind, data_type: varchar, description: '{{ doc("projection_input_kind") }}'}
