models:
  - name: int_exclusions
    description: Respondents who are left out. One row per survey, BMI measure and reason.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, bmi_measure, reason]}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: reason, description: As in `exclusions`.}
      - {name: respondents, description: As in `exclusions`.}
