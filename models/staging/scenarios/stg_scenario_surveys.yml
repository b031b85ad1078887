models:
  - name: stg_scenario_surveys
    description: The surveys that each scenario is applied to. One row per scenario and survey.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, survey_id]}}
    columns:
      - {name: scenario_id, description: '{{ doc("scenario_id") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
