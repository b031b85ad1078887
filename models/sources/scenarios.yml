sources:
  - name: raw
    tables:
      - name: scenarios
        description: One row per scenario of the study. A key that it leaves out is NULL.
      - name: scenario_surveys
        description: One row per scenario and survey that it is applied to.
      - name: mean_bmi
        description: One row per half unit of BMI in NHANES III, if the study has scenarios.
      - name: scenario_steps
        description: One row per scenario and change that it makes. Only a combination has several.
      - name: policies
        description: One row per scenario that is followed over time.
