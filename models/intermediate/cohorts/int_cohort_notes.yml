models:
  - name: int_cohort_notes
    description: Faults and caveats. One row per subject and message.
    data_tests:
      - unique_key: {arguments: {columns: [subject, message]}}
    columns:
      - {name: level, data_type: varchar, description: '{{ doc("level") }}'}
      - {name: subject, data_type: varchar, description: '{{ doc("subject") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}
