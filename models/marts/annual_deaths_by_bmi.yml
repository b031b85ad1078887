models:
  - name: annual_deaths_by_bmi
    description: >-
      The parts of `annual_deaths_attributable`. Categories up to the target have none, and one with
      a ratio below 1 has fewer than none. One row per study, risk set and BMI category.
    data_tests:
      - unique_key: {arguments: {columns: [study_id, risk_set, bmi_from, bmi_below]}}
      - sound_estimate: {arguments: {estimate: attributable_deaths}}
    columns:
      - {name: study_id, data_type: varchar, description: '{{ doc("annual_study_id") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("annual_risk_set") }}'}
      - {name: bmi_from, data_type: double, description: '{{ doc("bmi_from") }}'}
      - {name: bmi_below, data_type: double, description: '{{ doc("bmi_below") }}'}
      - name: share
        data_type: double
        description: The category's share of the population.
      - name: hazard_ratio
        data_type: double
        description: >-
          The category's ratio to the target category. Where sexes or ages differ, the mean over
          their people.
      - name: attributable_deaths
        data_type: double
        description: >-
          The deaths in a year beyond those there would be if everyone above the target category had
          its hazard.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `attributable_deaths`.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `attributable_deaths`.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - name: is_risk_approximated
        data_type: boolean
        description: '{{ doc("is_risk_approximated") }}'
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - name: is_mortality_approximated
        data_type: boolean
        description: '{{ doc("mortality_is_approximated") }}'
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
