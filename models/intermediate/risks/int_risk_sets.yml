models:
  - name: int_risk_sets
    description: The risk sets that have risks. One row per risk set.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set]}}
    columns:
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: position, description: Its place in the study's order.}
      - {name: is_headline, description: As in `risk_sets`.}
      - {name: citation, description: '{{ doc("citation") }}'}
      - {name: description, description: As in `risk_sets`.}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: has_risk_error, description: '{{ doc("has_risk_error") }}'}
      - {name: risk_correlation, description: As in `risk_sets`.}
      - {name: is_simulated, description: As in `risk_sets`.}
      - {name: is_variant, description: '{{ doc("is_variant") }}'}
      - {name: is_inferred, description: '{{ doc("is_inferred") }}'}
      - name: is_by_cause
        description: >-
          Whether it has risks for each of several causes of death, and not for all together.
