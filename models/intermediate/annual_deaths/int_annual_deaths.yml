models:
  - name: int_annual_deaths
    description: >-
      Allison's annual deaths. One row per study, risk set and BMI category, and one for their
      total.
    data_tests:
      - unique_key: {arguments: {columns: [study_id, risk_set, is_total, bmi_from, bmi_below]}}
    columns:
      - {name: study_id, description: '{{ doc("annual_study_id") }}'}
      - {name: risk_set, description: '{{ doc("annual_risk_set") }}'}
      - name: is_total
        description: Whether the row is the sum of the categories.
      - {name: bmi_from, description: '{{ doc("bmi_from") }}'}
      - {name: bmi_below, description: '{{ doc("bmi_below") }}'}
      - name: share
        description: The category's share of the population.
      - name: hazard_ratio
        description: >-
          The category's ratio to the target category. Where sexes or ages differ, the mean over
          their people.
      - name: reference_hazard
        description: The yearly hazard of death in the target category.
      - name: attributable_deaths
        description: >-
          The deaths in a year beyond those there would be if everyone above the target category had
          its hazard.
      - name: lower_95
        description: The lower 95% limit of `attributable_deaths`.
      - name: upper_95
        description: The upper 95% limit of `attributable_deaths`.
