# The columns that these tables share.
anchors:
  - &degrees_of_freedom
    name: degrees_of_freedom
    data_type: bigint
    description: '{{ doc("degrees_of_freedom") }}'
  - &no_interval_reason
    name: no_interval_reason
    data_type: varchar
    description: '{{ doc("no_interval_reason") }}'
  - &effective_sample_size
    name: effective_sample_size
    data_type: double
    description: '{{ doc("effective_sample_size") }}'
  - &korn_graubard_lower_95
    name: korn_graubard_lower_95
    data_type: double
    description: '{{ doc("korn_graubard_lower_95") }}'
  - &korn_graubard_upper_95
    name: korn_graubard_upper_95
    data_type: double
    description: '{{ doc("korn_graubard_upper_95") }}'
  - &is_age_standardized
    name: is_age_standardized
    data_type: boolean
    description: '{{ doc("is_age_standardized") }}'

models:
  - name: bmi_distribution
    description: The weighted distribution of BMI. One row per sample, sex, age group and BMI bin.
    data_tests:
      - unique_key: {arguments: {key: sample, columns: [sex, age_start, bmi_from]}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: bmi_from, data_type: double, description: '{{ doc("bmi_from") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("age_end") }}'}
      - {name: bmi_below, data_type: double, description: '{{ doc("bmi_below") }}'}
      - {name: share, data_type: double, description: '{{ doc("share") }}'}
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - {name: standard_share, data_type: double, description: '{{ doc("standard_share") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: crude_prevalence
    description: >-
      The share of people at or above BMI 25, 30, 35 and 40 by sex, not age-standardised. It covers
      all the study's ages together. One row per sample of respondents, sex and threshold of BMI.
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
      - *degrees_of_freedom
      - *no_interval_reason
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - *effective_sample_size
      - *korn_graubard_lower_95
      - *korn_graubard_upper_95
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_reliable") }}'}
      - {name: unreliable_reason, data_type: varchar, description: '{{ doc("unreliable_reason") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: prevalence
    description: >-
      The share of people at or above BMI 25, 30, 35 and 40, by sex and age. One row per sample,
      sex, age group and threshold of BMI, with further rows for all ages together,
      age-standardised.
    data_tests:
      - unique_key:
          arguments:
            key: sample
            columns: [sex, age_start, is_age_standardized, bmi_at_least]
      - sound_estimate: {arguments: {estimate: prevalence, at_least: 0, at_most: 1}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - *is_age_standardized
      - {name: bmi_at_least, data_type: double, description: '{{ doc("bmi_at_least") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("age_end") }}'}
      - {name: respondents, data_type: bigint, description: '{{ doc("prevalence_respondents") }}'}
      - {name: standard_error, data_type: double, description: '{{ doc("standard_error") }}'}
      - {name: prevalence, data_type: double, description: '{{ doc("prevalence") }}'}
      - {name: lower_95, data_type: double, description: '{{ doc("prevalence_lower_95") }}'}
      - {name: upper_95, data_type: double, description: '{{ doc("prevalence_upper_95") }}'}
      - *degrees_of_freedom
      - *no_interval_reason
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - *effective_sample_size
      - *korn_graubard_lower_95
      - *korn_graubard_upper_95
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_reliable") }}'}
      - {name: unreliable_reason, data_type: varchar, description: '{{ doc("unreliable_reason") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: prevalence_differences
    description: >-
      Differences in prevalence between subgroups, or between surveys. The baseline is another
      subgroup, the whole survey, or another survey of the same population. The limits come from the
      difference in each draw. One row per sample, baseline, sex, age group and threshold of BMI,
      with further rows for all ages together, age-standardised.
    data_tests:
      - unique_key:
          arguments:
            key: sample
            columns: [baseline_survey_id, baseline_subgroup, sex, age_start, is_age_standardized,
                      bmi_at_least]
      - sound_estimate: {arguments: {estimate: prevalence_difference, at_least: -1, at_most: 1}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - name: baseline_survey_id
        data_type: varchar
        description: '{{ doc("baseline_survey_id") }}'
      - {name: baseline_subgroup, data_type: varchar, description: '{{ doc("baseline_subgroup") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - *is_age_standardized
      - {name: bmi_at_least, data_type: double, description: '{{ doc("bmi_at_least") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("age_end") }}'}
      - {name: prevalence, data_type: double, description: '{{ doc("prevalence") }}'}
      - name: baseline_prevalence
        data_type: double
        description: The baseline's prevalence.
      - name: prevalence_difference
        data_type: double
        description: >-
          `prevalence` minus `baseline_prevalence`.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `prevalence_difference`.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `prevalence_difference`.
      - name: no_interval_reason
        data_type: varchar
        description: >-
          Why the row has no 95% limits: one side has none, or the study has no draws. NULL if it
          has limits.
      - name: is_reliable
        data_type: boolean
        description: >-
          Whether both sides meet NCHS's standards. NULL if a published table leaves that unknown.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: prevalence_totals
    description: >-
      The share of people at or above BMI 25, 30, 35 and 40, for both sexes and all the study's ages
      together. One row per sample of respondents and threshold of BMI, once crude and once
      age-standardised.
    data_tests:
      - unique_key: {arguments: {key: sample, columns: [is_age_standardized, bmi_at_least]}}
      - sound_estimate: {arguments: {estimate: prevalence, at_least: 0, at_most: 1}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - *is_age_standardized
      - {name: bmi_at_least, data_type: double, description: '{{ doc("bmi_at_least") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("age_end") }}'}
      - {name: respondents, data_type: bigint, description: '{{ doc("prevalence_respondents") }}'}
      - {name: standard_error, data_type: double, description: '{{ doc("standard_error") }}'}
      - {name: prevalence, data_type: double, description: '{{ doc("prevalence") }}'}
      - {name: lower_95, data_type: double, description: '{{ doc("prevalence_lower_95") }}'}
      - {name: upper_95, data_type: double, description: '{{ doc("prevalence_upper_95") }}'}
      - *degrees_of_freedom
      - *no_interval_reason
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - *effective_sample_size
      - *korn_graubard_lower_95
      - *korn_graubard_upper_95
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_reliable") }}'}
      - {name: unreliable_reason, data_type: varchar, description: '{{ doc("unreliable_reason") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}
