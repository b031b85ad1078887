models:
  - name: int_projection_death_rates
    description: >-
      The baseline's death rates, by single age for survival and by group for the life table. One
      row per projection, sex, span and age.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sex, age_span, age_start]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: age_span
        description: 1 for a single age; 5 for a group, of which 85 is open.
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - name: death_rate
        description: Deaths per person-year.
