models:
  - name: prevalence_differences
    description: >-
      Prevalence less that of another subgroup, of the whole survey, or of another survey of the
      same population, with limits formed within the draws. One row per sample, baseline, sex, age
      group (or all of them, standardised) and cut.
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
      - name: is_age_standardized
        data_type: boolean
        description: '{{ doc("is_age_standardized") }}'
      - {name: bmi_at_least, data_type: double, description: '{{ doc("bmi_at_least") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("age_end") }}'}
      - {name: prevalence, data_type: double, description: '{{ doc("prevalence") }}'}
      - name: baseline_prevalence
        data_type: double
        description: The baseline's prevalence.
      - name: prevalence_difference
        data_type: double
        description: >-
          `prevalence` less `baseline_prevalence`.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `prevalence_difference`.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `prevalence_difference`.
      - name: no_interval_reason
        data_type: varchar
        description: >-
          Why the limits are NULL, where they are: either side has none, or there are no draws.
      - name: is_reliable
        data_type: boolean
        description: >-
          Whether both sides meet NCHS's standards. NULL if a published table leaves that unknown.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}
