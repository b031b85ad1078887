models:
  - name: cohort_attributable_fractions
    description: >-
      The share of a standard year's deaths at ages 40 to 84 that is due to high BMI. One row per
      cohort, race, sex, model and BMI class, and one for all classes.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex, model, bmi_from]}}
      - sound_estimate: {arguments: {estimate: attributable_fraction, at_most: 1}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("varying_cohort_id") }}'}
      - {name: race, data_type: varchar, description: '{{ doc("varying_race") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("varying_model") }}'}
      - {name: bmi_from, data_type: double, description: '{{ doc("varying_bmi_from") }}'}
      - {name: bmi_below, data_type: double, description: '{{ doc("bmi_below") }}'}
      - {name: survey_age, data_type: varchar, description: '{{ doc("varying_survey_age") }}'}
      - {name: standard_year, data_type: integer, description: '{{ doc("varying_standard_year") }}'}
      - name: standard_deaths
        data_type: double
        description: '{{ doc("varying_standard_deaths") }}'
      - name: is_mortality_borrowed
        data_type: boolean
        description: '{{ doc("varying_is_mortality_borrowed") }}'
      - name: standard_error
        data_type: double
        description: '{{ doc("varying_standard_error") }}'
      - name: attributable_fraction
        data_type: double
        description: '{{ doc("varying_attributable_fraction") }}'
      - {name: lower_95, data_type: double, description: '{{ doc("varying_lower_95") }}'}
      - {name: upper_95, data_type: double, description: '{{ doc("varying_upper_95") }}'}
      - {name: is_reliable, data_type: boolean, description: '{{ doc("varying_is_reliable") }}'}
      - {name: caution, data_type: varchar, description: '{{ doc("varying_caution") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
