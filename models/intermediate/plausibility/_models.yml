models:
  - name: int_survey_profiles
    description: >-
      The surveys' adults, counted for the checks of plausibility. One row per sample and
      combination of the traits below.
    config: {tags: [respondents], contract: {enforced: true}}
    data_tests:
      - unique_key:
          arguments:
            columns:
              [sample_id, is_female, is_pregnant, is_weight_due, has_weight, whole_bmi,
               odd_measure, odd_value]
    columns:
      - {name: sample_id, data_type: integer}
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
