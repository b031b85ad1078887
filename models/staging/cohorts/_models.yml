models:
  - name: stg_cohort_members
    description: >-
      The cohorts as loaded, with NHIS's self-reported BMI corrected toward NHANES's measurements.
      One row per person.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, survey_year, source_row]}}
    columns:
      - {name: source_row, description: 'The line or row in the file, or the survey''s own id.'}
      - {name: bmi, description: BMI in kg/m2; corrected if the cohort asks for that.}
      - {name: is_top_coded, description: Whether the age stands for that age and over.}
