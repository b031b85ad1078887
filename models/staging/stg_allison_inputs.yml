models:
  - name: stg_allison_inputs
    description: >-
      The inputs that Allison et al. (1999) print. One row per set of hazard ratios and BMI
      category.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set, bmi_from]}}
    columns:
      - {name: study_id, description: '{{ doc("annual_study_id") }}'}
      - {name: risk_set, description: '{{ doc("annual_risk_set") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: adults, description: The population.}
      - {name: total_deaths, description: Its deaths in a year.}
      - {name: share, description: '{{ doc("share") }}'}
      - {name: hazard_ratio, description: The category's hazard ratio.}
      - {name: bmi_from, description: '{{ doc("bmi_from") }}'}
      - {name: bmi_below, description: '{{ doc("bmi_below") }}'}
      - {name: lower_95, description: The ratio's lower 95% limit.}
      - {name: upper_95, description: The ratio's upper 95% limit.}
