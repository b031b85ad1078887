models:
  - name: notes
    description: The warnings and caveats of the build. One row per subject and message.
    data_tests:
      - unique_key: {arguments: {columns: [subject, message]}}
    columns:
      - name: subject
        description: The survey, population or risk set that it concerns.
      - {name: message, description: '{{ doc("message") }}'}
      - {name: level, description: '{{ doc("level") }}'}
