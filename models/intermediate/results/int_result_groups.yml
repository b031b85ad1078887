models:
  - name: int_result_groups
    description: >-
      The fractions that each result for life expectancy needs. One row per result and age group.
    data_tests:
      - unique_key: {arguments: {columns: [result_id, age_start]}}
    columns:
      - {name: result_id, description: '{{ doc("result_id") }}'}
      - {name: age_start, description: '{{ doc("result_age_start") }}'}
      - name: place
        description: The age group's number within the result, counted from 1.
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: fraction_id, description: '{{ doc("fraction_id") }}'}
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: fewest_respondents, description: '{{ doc("fewest_respondents") }}'}
      - {name: is_reliable, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, description: '{{ doc("is_risk_extended") }}'}
