models:
  - name: surveys
    description: The study's surveys. One row per survey.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id]}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - name: input_kind
        description: >-
          `microdata`, `published_table` or `simulated`.
      - name: source
        description: Where its data come from.
