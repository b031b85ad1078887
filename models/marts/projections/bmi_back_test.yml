models:
  - name: bmi_back_test
    description: >-
      The population of ten years before the base year, carried forward and held against the base
      cycle, as in the paper's Table A1; both sexes. One row per projection, age group and class.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, age_start, bmi_class]}}
      - sound_estimate: {arguments: {estimate: predicted_share, at_least: 0, at_most: 1}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: bmi_class, data_type: varchar, description: '{{ doc("projection_bmi_class") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("projection_age_end") }}'}
      - {name: year, data_type: integer, description: '{{ doc("projection_year") }}'}
      - name: predicted_share
        data_type: double
        description: The predicted share of the age group in the class.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `predicted_share`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `predicted_share`. NULL if nothing was drawn.
      - name: observed_share
        data_type: double
        description: The share in the base cycle.
      - name: observed_lower_95
        data_type: double
        description: The lower 95% limit of `observed_share`. NULL if nothing was drawn.
      - name: observed_upper_95
        data_type: double
        description: The upper 95% limit of `observed_share`. NULL if nothing was drawn.
      - name: root_mean_square_error
        data_type: double
        description: Of the predicted shares, over all 12 rows of the projection.
      - name: interval_includes
        data_type: varchar
        description: '{{ doc("projection_interval_includes") }}'
      - {name: input_kind, data_type: varchar, description: '{{ doc("projection_input_kind") }}'}
