models:
  - name: death_rate_projection
    description: >-
      What the projected changes do to death rates. One row per projection, variant, effect, sex,
      year and age group.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, effect, sex, year, age_start]}}
      - sound_estimate: {arguments: {estimate: death_rate_ratio, at_least: 0}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: variant, data_type: varchar, description: '{{ doc("projection_variant") }}'}
      - {name: effect, data_type: varchar, description: '{{ doc("projection_effect") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("projection_year") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("projection_age_end") }}'}
      - name: baseline_death_rate
        data_type: double
        description: The baseline's deaths from all causes per person-year.
      - name: death_rate_ratio
        data_type: double
        description: The projected death rate over the baseline's.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `death_rate_ratio`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `death_rate_ratio`. NULL if nothing was drawn.
      - name: interval_includes
        data_type: varchar
        description: '{{ doc("projection_interval_includes") }}'
      - {name: input_kind, data_type: varchar, description: '{{ doc("projection_input_kind") }}'}
