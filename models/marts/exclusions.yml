models:
  - name: exclusions
    description: >-
      Respondents who are left out, under the first reason that applies. With `samples.respondents`
      they add up to the rows read. One row per survey, BMI measure and reason that occurs.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, bmi_measure, reason]}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - name: reason
        data_type: varchar
        description: >-
          In order: `filtered_out`, `missing_age`, `outside_age_groups`, `missing_sex`,
          `missing_weight`, `zero_weight` (in NHANES, not examined), `proxy`, `pregnant`,
          `impossible_height_or_weight`, `missing_bmi` (non-response codes too), `bmi_out_of_range`,
          `small_cell` (in a group by sex and age that is under `smallest_cell`).
      - {name: respondents, data_type: bigint, description: '{{ doc("respondents") }}'}
