models:
  - name: int_surveyed_domains
    description: >-
      The groups that have respondents. One row per sample, sex and age group. Results read
      `int_domains`, which lacks those that are withheld.
    data_tests:
      - unique_key: {arguments: {key: sample, columns: [sex, age_start]}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: respondents, description: '{{ doc("respondents") }}'}
      - {name: weight, description: '{{ doc("weight") }}'}
      - {name: is_withheld, description: Whether it has fewer respondents than `smallest_cell`.}
