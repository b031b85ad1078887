models:
  - name: stg_notes
    description: What was noticed while loading. One row per subject and message.
    data_tests:
      - unique_key: {arguments: {columns: [subject, message]}}
    columns:
      - {name: level, description: '{{ doc("level") }}'}
      - {name: subject, description: '{{ doc("subject") }}'}
      - {name: message, description: '{{ doc("message") }}'}
      - {name: cause, description: '{{ doc("cause") }}'}
      - {name: remedy, description: '{{ doc("remedy") }}'}
