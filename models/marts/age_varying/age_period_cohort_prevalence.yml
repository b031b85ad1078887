models:
  - name: age_period_cohort_prevalence
    description: >-
      Fitted prevalence among people of BMI 18.5 or more, with the period effect at zero. One row
      per cohort, race, sex, class, birth cohort and age.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex, bmi_class, birth_cohort, age]}}
      - sound_estimate: {arguments: {estimate: prevalence, at_least: 0, at_most: 1}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("varying_cohort_id") }}'}
      - {name: race, data_type: varchar, description: '{{ doc("varying_race") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: bmi_class, data_type: varchar, description: '{{ doc("varying_bmi_class") }}'}
      - {name: birth_cohort, data_type: integer, description: '{{ doc("varying_birth_cohort") }}'}
      - {name: age, data_type: integer, description: '{{ doc("varying_age") }}'}
      - {name: bmi_from, data_type: double, description: '{{ doc("varying_bmi_from") }}'}
      - {name: bmi_below, data_type: double, description: '{{ doc("bmi_below") }}'}
      - name: standard_error
        data_type: double
        description: Its error under the model, which ignores the survey's design.
      - name: prevalence
        data_type: double
        description: The share of people in the class, from 0 to 1.
      - {name: lower_95, data_type: double, description: '{{ doc("varying_lower_95") }}'}
      - {name: upper_95, data_type: double, description: '{{ doc("varying_upper_95") }}'}
      - {name: is_reliable, data_type: boolean, description: '{{ doc("varying_is_reliable") }}'}
      - {name: caution, data_type: varchar, description: '{{ doc("varying_caution") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
