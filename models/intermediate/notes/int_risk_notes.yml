models:
  - name: int_risk_notes
    description: Caveats on the risk sets. One row per risk set and cause.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set, cause]}}
    columns:
      - {name: level, description: '{{ doc("level") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: cause, description: '{{ doc("cause") }}'}
      - {name: remedy, description: '{{ doc("remedy") }}'}
