models:
  - name: int_scenario_notes
    description: Why a scenario lacks results. One row per scenario and message.
    data_tests:
      - unique_key: {arguments: {columns: [subject, message]}}
    columns:
      - {name: level, data_type: varchar, description: '{{ doc("level") }}'}
      - {name: subject, data_type: varchar, description: '{{ doc("subject") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}
