models:
  - name: int_age_varying_cells
    description: >-
      People aged 25 or more. One row per group, age and year of survey.
    data_tests:
      - unique_key: {arguments: {columns: [group_id, age, survey_year]}}
    columns:
      - {name: group_id, data_type: bigint, description: '{{ doc("varying_group_id") }}'}
      - {name: age, data_type: integer, description: Age at survey.}
      - {name: survey_year, data_type: integer, description: The year of survey.}
      - {name: birth_cohort, data_type: integer, description: '{{ doc("varying_birth_cohort") }}'}
      - {name: respondents, data_type: bigint, description: '{{ doc("varying_respondents") }}'}
      - name: trials
        data_type: double
        description: Their number, or the sum of their scaled weights.
      - {name: overweight, data_type: double, description: The part of it with BMI 25 to 30.}
      - {name: obese1, data_type: double, description: The part of it with BMI 30 to 35.}
      - {name: obese2, data_type: double, description: The part of it with BMI 35+.}
      - {name: obese, data_type: double, description: The part of it with BMI 30+.}
