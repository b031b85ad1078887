models:
  - name: int_risk_doubts
    description: Relative risks that look wrong. One row per subject and cause.
    data_tests:
      - unique_key: {arguments: {columns: [subject, cause]}}
    columns:
      - {name: subject, description: '{{ doc("subject") }}'}
      - {name: cause, description: '{{ doc("cause") }}'}
      - {name: remedy, description: '{{ doc("remedy") }}'}
