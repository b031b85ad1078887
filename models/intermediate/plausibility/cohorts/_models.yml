models:
  - name: int_cohort_outcomes
    description: >-
      What became of a cohort's people. One row per cohort, reason for exclusion and vital status.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, exclusion_reason, died]}}
    columns:
      - {name: cohort_id, data_type: varchar}
      - {name: exclusion_reason, data_type: varchar, description: NULL for those who are used.}
      - {name: died, data_type: boolean}
      - {name: people, data_type: bigint}
      - {name: summed_age, data_type: double}
      - name: usual_deaths
        data_type: double
        description: The deaths that a rich country's rates would give in their follow-up.

  - name: int_cohort_profiles
    description: >-
      The cohorts' adults, counted for the checks of plausibility. One row per cohort and
      combination of the traits below.
    data_tests:
      - unique_key:
          arguments:
            columns:
              [cohort_id, is_female, is_pregnant, is_weight_due, has_weight, whole_bmi,
               odd_measure, odd_value]
    columns:
      - {name: cohort_id, data_type: varchar}
      - {name: is_female, data_type: boolean}
      - {name: is_pregnant, data_type: boolean}
      - name: is_weight_due
        data_type: boolean
        description: Whether they have a BMI and a studied age.
      - {name: has_weight, data_type: boolean, description: Whether their survey weight is above 0.}
      - {name: whole_bmi, data_type: integer, description: Their BMI rounded down. NULL from 95.}
      - name: odd_measure
        data_type: integer
        description: Which may be a code (1 to 5) of age, height, weight, BMI and survey weight.
      - {name: odd_value, data_type: double}
      - {name: people, data_type: bigint}
      - {name: heights, data_type: bigint, description: How many of them have a believable height.}
      - {name: summed_height_cm, data_type: double}
