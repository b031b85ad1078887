models:
  - name: int_age_varying_groups
    description: >-
      The options, and how far the data reach. One row per cohort, race and sex.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex]}}
    columns:
      - {name: group_id, data_type: bigint, description: '{{ doc("varying_group_id") }}'}
      - {name: cohort_id, data_type: varchar, description: '{{ doc("varying_cohort_id") }}'}
      - {name: race, data_type: varchar, description: '{{ doc("varying_race") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: first_year, data_type: integer, description: The first year of survey.}
      - {name: last_year, data_type: integer, description: The last year of follow-up.}
      - name: youngest_age
        data_type: double
        description: The lowest age at survey of those followed.
      - {name: oldest_age, data_type: double, description: The highest.}
      - name: longest_follow_up
        data_type: double
        description: The most years that anyone was followed.
      - {name: time_origin, data_type: integer, description: The age at which time starts.}
      - name: knots
        data_type: double[]
        description: The ages of the baseline's knots.
      - name: bmi_knots
        data_type: double[]
        description: Those of the classes' effects.
      - {name: survey_age, data_type: varchar, description: '{{ doc("varying_survey_age") }}'}
      - {name: class_shares, data_type: varchar, description: What equation 4 takes shares of.}
      - {name: weight_prevalence, data_type: boolean, description: Whether the cells are weighted.}
      - {name: standard_year, data_type: integer, description: '{{ doc("varying_standard_year") }}'}
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - name: standard_deaths
        data_type: double[]
        description: The deaths at each age from 40 to 84.
      - {name: has_standard_deaths, data_type: boolean, description: Whether there are any.}
      - name: is_mortality_borrowed
        data_type: boolean
        description: '{{ doc("varying_is_mortality_borrowed") }}'
