models:
  - name: int_projection_notes
    description: Faults and caveats. One row per subject and cause.
    data_tests:
      - unique_key: {arguments: {columns: [subject, cause]}}
    columns:
      - {name: level, data_type: varchar, description: '{{ doc("level") }}'}
      - {name: subject, data_type: varchar, description: '{{ doc("subject") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("cause") }}'}
      - {name: remedy, data_type: varchar, description: '{{ doc("remedy") }}'}
