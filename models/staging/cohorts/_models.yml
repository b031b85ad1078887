models:
  - name: stg_cohort_members
    description: >-
      The cohorts as loaded, with NHIS's self-reported BMI corrected toward NHANES's measurements.
      One row per person.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, survey_year, source_row]}}
    columns:
      - {name: cohort_id, description: The cohort's id in the study.}
      - name: source_row
        description: The line or row in the file, or the survey's own id.
      - {name: stratum, description: The design stratum.}
      - {name: psu, description: The primary sampling unit.}
      - {name: survey_weight, description: The survey weight.}
      - {name: survey_year, description: The year of survey.}
      - {name: sex, description: Female or male.}
      - {name: age, description: Age at survey.}
      - {name: bmi, description: BMI in kg/m2; corrected if the cohort asks for that.}
      - {name: height_cm, description: Height as given.}
      - {name: weight_kg, description: Body weight as given.}
      - {name: bmi_at_25, description: BMI at age 25.}
      - {name: follow_up_months, description: The months from survey to death or censoring.}
      - {name: died, description: Whether follow-up ended in death.}
      - {name: is_linked, description: Whether the person could be linked to deaths.}
      - {name: is_pregnant, description: Whether the person was pregnant.}
      - {name: is_top_coded, description: Whether the age stands for that age and over.}
      - {name: race, description: Race.}
      - {name: smoking, description: Smoking status.}
      - {name: education, description: The level of education.}
      - {name: marital_status, description: Marital status.}
      - {name: income, description: The level of income.}
      - {name: region, description: The region of residence.}
      - {name: cause, description: The leading cause of death.}
