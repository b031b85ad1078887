models:
  - name: age_period_cohort_effects
    description: >-
      The logit of being in a BMI class, with random effects of period and birth cohort. One row per
      cohort, race, sex, class, quantity and term.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex, bmi_class, quantity, term]}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("varying_cohort_id") }}'}
      - {name: race, data_type: varchar, description: '{{ doc("varying_race") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: bmi_class, data_type: varchar, description: '{{ doc("varying_bmi_class") }}'}
      - name: quantity
        data_type: varchar
        description: >-
          `coefficient`, `period_effect`, `cohort_effect` or `variance`.
      - name: term
        data_type: varchar
        description: >-
          `(Intercept)`, `a` or `a_squared`, where a is (age - 25) / 10; the year of survey; the
          first of five years of birth; or whose variance it is, `period` or `cohort`.
      - {name: estimate, data_type: double, description: The value on the logit scale.}
      - name: standard_error
        data_type: double
        description: >-
          Its error under the model, which ignores the survey's design. NULL for a variance.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
