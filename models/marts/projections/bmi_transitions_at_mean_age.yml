models:
  - name: bmi_transitions_at_mean_age
    description: >-
      The transitions at one age, as in the paper's Table 2. One row per projection, variant, sex
      and pair of classes.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, sex, from_class, to_class]}}
      - sound_estimate: {arguments: {estimate: probability, at_least: 0, at_most: 1}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: variant, data_type: varchar, description: '{{ doc("projection_variant") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: from_class, data_type: varchar, description: '{{ doc("projection_from_class") }}'}
      - {name: to_class, data_type: varchar, description: '{{ doc("projection_to_class") }}'}
      - name: age
        data_type: double
        description: >-
          The weighted mean age at 25-84 in the last of the study's cycles, taken as the starting
          age.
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
