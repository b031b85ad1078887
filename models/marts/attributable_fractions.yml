models:
  - name: attributable_fractions
    description: >-
      The share of deaths due to BMI above the optimum, overweight included. One row per sample,
      risk set, sex and age group.
    data_tests:
      - unique_key:
          arguments:
            columns: [survey_id, subgroup, bmi_measure, risk_set, sex, age_start]
      - sound_estimate: {arguments: {estimate: attributable_fraction, at_most: 1}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: attributable_fraction, description: '{{ doc("attributable_fraction") }}'}
      - name: lower_95
        description: The lower 95% limit of `attributable_fraction`. NULL if nothing was drawn.
      - name: upper_95
        description: The upper 95% limit of `attributable_fraction`. NULL if nothing was drawn.
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: interval_includes, description: '{{ doc("interval_includes") }}'}
