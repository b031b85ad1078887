models:
  - name: int_projection_transition_draws
    description: >-
      Probabilities of moving between classes. One row per projection, fit, sex, age and pair of
      classes.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, fit, sex, age, from_class, to_class]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: fit, description: '{{ doc("projection_fit") }}'}
      - name: is_at_mean_age
        description: Whether the age is the projection's mean age.
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: age
        description: Age at the start of the ten years.
      - {name: from_class, description: '{{ doc("projection_from_class") }}'}
      - {name: to_class, description: '{{ doc("projection_to_class") }}'}
      - {name: draws, description: '{{ doc("projection_draws") }}'}
