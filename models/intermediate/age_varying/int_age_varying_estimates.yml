models:
  - name: int_age_varying_estimates
    description: >-
      The readings with their limits and cautions. One row per group, quantity, model and place.
    data_tests:
      - unique_key:
          arguments:
            columns: [group_id, quantity, model, survey_age, age, birth_cohort, bmi_from]
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("varying_cohort_id") }}'}
      - {name: race, data_type: varchar, description: '{{ doc("varying_race") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: group_id, data_type: bigint, description: '{{ doc("varying_group_id") }}'}
      - name: quantity
        data_type: varchar
        description: >-
          `prevalence`, `hazard_ratio`, `fraction_by_age` or `fraction`.
      - {name: model, data_type: varchar, description: '{{ doc("varying_any_model") }}'}
      - {name: survey_age, data_type: varchar, description: '{{ doc("varying_survey_age") }}'}
      - {name: age, data_type: integer, description: '{{ doc("varying_age") }}'}
      - {name: birth_cohort, data_type: integer, description: '{{ doc("varying_birth_cohort") }}'}
      - {name: bmi_from, data_type: double, description: '{{ doc("varying_bmi_from") }}'}
      - {name: bmi_below, data_type: double, description: '{{ doc("bmi_below") }}'}
      - {name: estimate, data_type: double, description: The value of the quantity.}
      - name: standard_error
        data_type: double
        description: '{{ doc("varying_standard_error") }}'
      - {name: lower_95, data_type: double, description: '{{ doc("varying_lower_95") }}'}
      - {name: upper_95, data_type: double, description: '{{ doc("varying_upper_95") }}'}
      - {name: caution, data_type: varchar, description: '{{ doc("varying_caution") }}'}
      - {name: is_chosen, data_type: boolean, description: '{{ doc("varying_is_chosen") }}'}
      - {name: is_reliable, data_type: boolean, description: '{{ doc("varying_is_reliable") }}'}
      - {name: standard_year, data_type: integer, description: '{{ doc("varying_standard_year") }}'}
      - name: standard_deaths
        data_type: double
        description: '{{ doc("varying_standard_deaths") }}'
      - name: is_mortality_borrowed
        data_type: boolean
        description: '{{ doc("varying_is_mortality_borrowed") }}'
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
