models:
  - name: int_projection_moves
    description: >-
      The data of the ordered logits. One row per fit, PSU, sex, starting age and pair of classes.
    data_tests:
      - unique_key:
          arguments:
            columns: [projection_id, fit, cycle, stratum, psu, sex, age, from_class, to_class]
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: fit, description: '{{ doc("projection_fit") }}'}
      - {name: cycle, description: '{{ doc("projection_cycle") }}'}
      - {name: stratum, description: '{{ doc("projection_stratum") }}'}
      - {name: psu, description: '{{ doc("projection_psu") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: age
        description: Age ten years before the survey.
      - {name: from_class, description: '{{ doc("projection_from_class") }}'}
      - {name: to_class, description: '{{ doc("projection_to_class") }}'}
      - {name: weight, description: '{{ doc("weight") }}'}
