models:
  - name: notes
    description: The warnings and caveats of the build. One row per subject and message.
    data_tests:
      - unique_key: {arguments: {columns: [subject, message]}}
    columns:
      - name: subject
        data_type: varchar
        description: The survey, population or risk set that it concerns.
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}
      - {name: level, data_type: varchar, description: '{{ doc("level") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("cause") }}'}
      - {name: remedy, data_type: varchar, description: '{{ doc("remedy") }}'}
