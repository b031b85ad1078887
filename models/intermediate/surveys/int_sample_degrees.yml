models:
  - name: int_sample_degrees
    description: The degrees of freedom of the draws. One row per sample that has respondents.
    data_tests:
      - unique_key: {arguments: {key: sample}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: degrees_of_freedom, description: '{{ doc("sample_degrees_of_freedom") }}'}
