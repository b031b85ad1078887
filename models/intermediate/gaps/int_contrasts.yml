models:
  - name: int_contrasts
    description: >-
      The samples to subtract: a subgroup and its survey, two subgroups of a survey, or the same
      subgroup in two surveys of one population. One row per sample and baseline.
    data_tests:
      - unique_key: {arguments: {key: sample, columns: [baseline_survey_id, baseline_subgroup]}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: baseline_survey_id, description: '{{ doc("baseline_survey_id") }}'}
      - {name: baseline_subgroup, description: '{{ doc("baseline_subgroup") }}'}
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
