models:
  - name: bmi_projection_checks
    description: >-
      What each NHANES cycle observed at ages 25-84 and, after the base year, what was projected.
      One row per projection, cycle, sex and class; `obese` is the total of `obese1` and `obese2`.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, cycle, sex, bmi_class]}}
      - sound_estimate: {arguments: {estimate: observed_share, at_least: 0, at_most: 1}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: cycle, data_type: varchar, description: '{{ doc("projection_cycle") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: bmi_class
        data_type: varchar
        description: A class of BMI as in `bmi_projection`, or `obese` for 30 and over.
      - name: midpoint
        data_type: double
        description: >-
          The middle of the cycle's fieldwork: 2010.0 for 2009-2010.
      - name: is_fitted
        data_type: boolean
        description: >-
          Whether the cycle's people went into the transitions, the trend or the base, so that it is
          no independent check.
      - name: respondents
        data_type: bigint
        description: The respondents of that sex, in all classes.
      - name: standard_error
        data_type: double
        description: The Taylor-linearised standard error of `observed_share`.
      - name: observed_share
        data_type: double
        description: The weighted share in the class; its limits are for sampling error.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `observed_share`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `observed_share`. NULL if nothing was drawn.
      - name: projected_share
        data_type: double
        description: >-
          The projection at `midpoint`, interpolated linearly between its steps; its limits are for
          sampling error and error in the risks. NULL outside the projected years.
      - name: projected_lower_95
        data_type: double
        description: The lower 95% limit of `projected_share`. NULL if nothing was drawn.
      - name: projected_upper_95
        data_type: double
        description: The upper 95% limit of `projected_share`. NULL if nothing was drawn.
      - name: difference
        data_type: double
        description: >-
          `projected_share` less `observed_share`.
      - name: difference_lower_95
        data_type: double
        description: The lower 95% limit of `difference`. NULL if nothing was drawn.
      - name: difference_upper_95
        data_type: double
        description: The upper 95% limit of `difference`. NULL if nothing was drawn.
      - {name: input_kind, data_type: varchar, description: '{{ doc("projection_input_kind") }}'}
