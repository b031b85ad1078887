models:
  - name: smoking_translation
    description: >-
      The coefficients from lung cancer to other causes of death that the main projection uses. One
      row per projection, sex and age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, age_start]}}
      - sound_estimate: {arguments: {estimate: coefficient}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("projection_age_end") }}'}
      - name: source
        data_type: varchar
        description: '{{ doc("projection_coefficient_source") }}'
      - name: is_from_other_ages
        data_type: boolean
        description: '{{ doc("projection_is_from_other_ages") }}'
      - name: coefficient
        data_type: double
        description: >-
          The change in the log death rate from other causes per lung cancer death per 1,000.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `coefficient`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `coefficient`. NULL if nothing was drawn.
      - name: interval_includes
        data_type: varchar
        description: '{{ doc("projection_interval_includes") }}'
