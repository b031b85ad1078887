models:
  - name: int_policy_notes
    description: What a reader should know of the policies. One row per subject and cause.
    data_tests:
      - unique_key: {arguments: {columns: [subject, cause]}}
    columns:
      - {name: level, data_type: varchar, description: '{{ doc("level") }}'}
      - {name: subject, data_type: varchar, description: '{{ doc("subject") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("cause") }}'}
      - {name: remedy, data_type: varchar, description: '{{ doc("remedy") }}'}
