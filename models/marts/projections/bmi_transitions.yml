models:
  - name: bmi_transitions
    description: >-
      Ten-year moves between classes of BMI, from recalled weight. One row per projection, sex,
      starting age and pair of classes.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, age, from_class, to_class]}}
      - sound_estimate: {arguments: {estimate: probability, at_least: 0, at_most: 1}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: age
        data_type: integer
        description: >-
          Age at the start of the ten years: the middle of an age group.
      - {name: from_class, data_type: varchar, description: '{{ doc("projection_from_class") }}'}
      - {name: to_class, data_type: varchar, description: '{{ doc("projection_to_class") }}'}
      - name: standard_error
        data_type: double
        description: '{{ doc("projection_standard_error") }}'
      - {name: probability, data_type: double, description: '{{ doc("projection_probability") }}'}
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `probability`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `probability`. NULL if nothing was drawn.
      - name: interval_includes
        data_type: varchar
        description: '{{ doc("projection_interval_includes") }}'
