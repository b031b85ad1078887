models:
  - name: attributable_fractions
    description: >-
      The share of deaths due to BMI above the optimum, overweight included. One row per sample,
      risk set, sex and age group.
    data_tests:
      - unique_key: {arguments: {key: sample, columns: [risk_set, sex, age_start]}}
      - sound_estimate: {arguments: {estimate: attributable_fraction, at_most: 1}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("age_end") }}'}
      - name: attributable_fraction
        data_type: double
        description: '{{ doc("attributable_fraction") }}'
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `attributable_fraction`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `attributable_fraction`. NULL if nothing was drawn.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - name: is_risk_approximated
        data_type: boolean
        description: '{{ doc("is_risk_approximated") }}'
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - name: mortality_year
        data_type: integer
        description: >-
          Under risks by cause, the year whose deaths weigh the causes: the latest that has them.
          NULL under other risks.
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}
