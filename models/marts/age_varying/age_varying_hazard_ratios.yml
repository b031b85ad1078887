models:
  - name: age_varying_hazard_ratios
    description: >-
      Ratios of hazards from the Royston-Parmar models. One row per cohort, race, sex, model, age
      and BMI class.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex, model, age, bmi_from]}}
      - sound_estimate: {arguments: {estimate: hazard_ratio, at_least: 0}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("varying_cohort_id") }}'}
      - {name: race, data_type: varchar, description: '{{ doc("varying_race") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("varying_model") }}'}
      - {name: age, data_type: integer, description: '{{ doc("varying_age") }}'}
      - {name: bmi_from, data_type: double, description: '{{ doc("varying_bmi_from") }}'}
      - {name: bmi_below, data_type: double, description: '{{ doc("bmi_below") }}'}
      - {name: survey_age, data_type: varchar, description: '{{ doc("varying_survey_age") }}'}
      - name: standard_error
        data_type: double
        description: '{{ doc("varying_standard_error") }}'
      - name: hazard_ratio
        data_type: double
        description: The class's hazard over that of BMI 18.5 to 25.
      - {name: lower_95, data_type: double, description: '{{ doc("varying_lower_95") }}'}
      - {name: upper_95, data_type: double, description: '{{ doc("varying_upper_95") }}'}
      - {name: is_reliable, data_type: boolean, description: '{{ doc("varying_is_reliable") }}'}
      - {name: caution, data_type: varchar, description: '{{ doc("varying_caution") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
