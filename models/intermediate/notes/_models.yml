models:
  - name: int_survey_notes
    description: Faults and caveats in the surveys. One row per survey and message.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, message]}}
    columns:
      - {name: level, description: '{{ doc("level") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: message, description: '{{ doc("message") }}'}

  - name: int_comparison_notes
    description: Caveats on gaps and deaths. One row per survey and message.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, message]}}
    columns:
      - {name: level, description: '{{ doc("level") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: message, description: '{{ doc("message") }}'}

  - name: int_risk_notes
    description: Caveats on the risk sets. One row per risk set and message.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set, message]}}
    columns:
      - {name: level, description: '{{ doc("level") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: message, description: '{{ doc("message") }}'}
