sources:
  - name: raw
    tables:
      - name: scenarios
        description: One row per scenario of the study. A key that it leaves out is NULL.
      - name: scenario_surveys
        description: One row per scenario and survey that it is applied to.
      - name: mean_bmi
        description: One row per half unit of BMI in NHANES III, if the study has scenarios.
