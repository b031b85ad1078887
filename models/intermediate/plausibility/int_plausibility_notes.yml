models:
  - name: int_plausibility_notes
    description: Input that builds, but looks mistaken. One row per subject and cause.
    data_tests:
      - unique_key: {arguments: {columns: [subject, cause]}}
    columns:
      - {name: level, description: '{{ doc("level") }}'}
      - {name: subject, description: '{{ doc("subject") }}'}
      - {name: cause, description: '{{ doc("cause") }}'}
      - {name: remedy, description: '{{ doc("remedy") }}'}
