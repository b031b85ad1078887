models:
  - name: int_exclusion_doubts
    description: Reasons that leave many people out. One row per subject and cause.
    data_tests:
      - unique_key: {arguments: {columns: [subject, cause]}}
    columns:
      - {name: subject, description: '{{ doc("subject") }}'}
      - {name: cause, description: '{{ doc("cause") }}'}
      - {name: remedy, description: '{{ doc("remedy") }}'}
