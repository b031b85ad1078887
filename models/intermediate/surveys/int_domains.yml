models:
  - name: int_domains
    description: The groups that have a BMI distribution. One row per sample, sex and age group.
    data_tests:
      - unique_key: {arguments: {key: sample, columns: [sex, age_start]}}
    columns:
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - name: respondents
        description: The number of respondents. NULL for a published table.
      - {name: weight, description: '{{ doc("weight") }}'}
      - {name: degrees_of_freedom, description: '{{ doc("sample_degrees_of_freedom") }}'}
      - {name: is_reliable, description: '{{ doc("is_result_reliable") }}'}
