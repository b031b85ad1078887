models:
  - name: prevalence_totals
    description: >-
      The share of people at or above BMI 25, 30, 35 and 40 in both sexes and at all the study's
      ages together. One row per sample of respondents and cut, crude and standardised.
    data_tests:
      - unique_key:
          arguments:
            columns: [survey_id, subgroup, bmi_measure, is_age_standardized, bmi_at_least]
      - sound_estimate: {arguments: {estimate: prevalence, at_least: 0, at_most: 1}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: is_age_standardized, description: '{{ doc("is_age_standardized") }}'}
      - {name: bmi_at_least, description: '{{ doc("bmi_at_least") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: respondents, description: '{{ doc("prevalence_respondents") }}'}
      - {name: standard_error, description: '{{ doc("standard_error") }}'}
      - {name: prevalence, description: '{{ doc("prevalence") }}'}
      - {name: lower_95, description: '{{ doc("prevalence_lower_95") }}'}
      - {name: upper_95, description: '{{ doc("prevalence_upper_95") }}'}
      - {name: degrees_of_freedom, description: '{{ doc("degrees_of_freedom") }}'}
      - {name: no_interval_reason, description: '{{ doc("no_interval_reason") }}'}
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: effective_sample_size, description: '{{ doc("effective_sample_size") }}'}
      - {name: korn_graubard_lower_95, description: '{{ doc("korn_graubard_lower_95") }}'}
      - {name: korn_graubard_upper_95, description: '{{ doc("korn_graubard_upper_95") }}'}
      - {name: is_reliable, description: '{{ doc("is_reliable") }}'}
      - {name: unreliable_reason, description: '{{ doc("unreliable_reason") }}'}
