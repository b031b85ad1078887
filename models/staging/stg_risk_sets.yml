models:
  - name: stg_risk_sets
    description: The risk sets that the study asks for. One row per risk set.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set]}}
    columns:
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: position, description: Its place in the study's order.}
      - {name: description, description: As in `risk_sets`.}
      - {name: is_variant, description: '{{ doc("is_variant") }}'}
      - {name: is_inferred, description: '{{ doc("is_inferred") }}'}
