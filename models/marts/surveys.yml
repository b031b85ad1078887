models:
  - name: surveys
    description: The study's surveys. One row per survey.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id]}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - name: input_kind
        data_type: varchar
        description: >-
          `microdata`, `published_table` or `simulated`.
      - name: source
        data_type: varchar
        description: Where its data come from.
      - {name: scale_deaths, data_type: boolean, description: '{{ doc("scale_deaths") }}'}
      - {name: series_id, data_type: varchar, description: '{{ doc("series_id") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - name: is_modelled
        data_type: boolean
        description: >-
          Whether its shares are a model's estimates, as NCD-RisC's are, and not a survey's own.
