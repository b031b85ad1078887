models:
  - name: bmi_transition_changes
    description: >-
      Whether the transitions change between periods, as in the paper's Table 1, for both sexes at
      one age. One row per projection, period and pair of classes.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, period, from_class, to_class]}}
      - sound_estimate: {arguments: {estimate: probability, at_least: 0, at_most: 1}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - name: period
        data_type: varchar
        description: The years of the surveys; each recalls the ten years before it.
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
      - name: previous_period
        data_type: varchar
        description: The period before. NULL for the first, as are the columns on change.
      - name: change
        data_type: double
        description: The probability less that of the previous period.
      - name: change_standard_error
        data_type: double
        description: The standard deviation of the draws of `change`.
      - name: change_lower_95
        data_type: double
        description: The lower 95% limit of `change`. NULL if nothing was drawn.
      - name: change_upper_95
        data_type: double
        description: The upper 95% limit of `change`. NULL if nothing was drawn.
      - name: interval_includes
        data_type: varchar
        description: '{{ doc("projection_interval_includes") }}'
      - name: is_significant
        data_type: boolean
        description: >-
          Whether the 95% interval of `change` excludes 0, with no allowance for making 16 tests.
