models:
  - name: int_death_notes
    description: >-
      Where a survey and the deaths that it is set against do not fit. One row per subject and
      cause.
    data_tests:
      - unique_key: {arguments: {columns: [subject, cause]}}
    columns:
      - {name: level, description: '{{ doc("level") }}'}
      - {name: subject, description: '{{ doc("subject") }}'}
      - {name: cause, description: '{{ doc("cause") }}'}
      - {name: remedy, description: '{{ doc("remedy") }}'}
