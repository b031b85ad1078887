models:
  - name: int_age_varying_readings
    description: >-
      What is read from the fits. One row per group, quantity, model and place.
    data_tests:
      - unique_key:
          arguments:
            columns: [group_id, quantity, model, survey_age, age, birth_cohort, bmi_from]
    columns:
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
      - name: prevalence_error
        data_type: double
        description: The error that fitted prevalence gives a fraction.
      - name: is_unfollowed
        data_type: boolean
        description: Whether nobody was followed to the age from the age at survey.
      - {name: has_few_deaths, data_type: boolean, description: Whether few died near the age.}
      - name: is_unsurveyed
        data_type: boolean
        description: Whether the birth cohort was not surveyed at the age.
