models:
  - name: int_comparison_notes
    description: Caveats on gaps and deaths. One row per survey and cause.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, cause]}}
    columns:
      - {name: level, description: '{{ doc("level") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: cause, description: '{{ doc("cause") }}'}
      - {name: remedy, description: '{{ doc("remedy") }}'}
