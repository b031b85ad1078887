models:
  - name: crude_prevalence
    description: >-
      The share of people at or above BMI 25, 30, 35 and 40 at all the study's ages together, not
      standardised. One row per sample of respondents, sex and cut.
    data_tests:
      - unique_key: {arguments: {key: sample, columns: [sex, bmi_at_least]}}
      - sound_estimate: {arguments: {estimate: prevalence, at_least: 0, at_most: 1}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: bmi_at_least, data_type: double, description: '{{ doc("bmi_at_least") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("age_end") }}'}
      - {name: respondents, data_type: bigint, description: '{{ doc("prevalence_respondents") }}'}
      - {name: standard_error, data_type: double, description: '{{ doc("standard_error") }}'}
      - {name: prevalence, data_type: double, description: '{{ doc("prevalence") }}'}
      - {name: lower_95, data_type: double, description: '{{ doc("prevalence_lower_95") }}'}
      - {name: upper_95, data_type: double, description: '{{ doc("prevalence_upper_95") }}'}
      - name: degrees_of_freedom
        data_type: bigint
        description: '{{ doc("degrees_of_freedom") }}'
      - name: no_interval_reason
        data_type: varchar
        description: '{{ doc("no_interval_reason") }}'
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - name: effective_sample_size
        data_type: double
        description: '{{ doc("effective_sample_size") }}'
      - name: korn_graubard_lower_95
        data_type: double
        description: '{{ doc("korn_graubard_lower_95") }}'
      - name: korn_graubard_upper_95
        data_type: double
        description: '{{ doc("korn_graubard_upper_95") }}'
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_reliable") }}'}
      - {name: unreliable_reason, data_type: varchar, description: '{{ doc("unreliable_reason") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}
