models:
  - name: int_period_doubts
    description: Surveys that are far from their deaths. One row per subject and cause.
    data_tests:
      - unique_key: {arguments: {columns: [subject, cause]}}
    columns:
      - {name: subject, description: '{{ doc("subject") }}'}
      - {name: cause, description: '{{ doc("cause") }}'}
      - {name: remedy, description: '{{ doc("remedy") }}'}
