models:
  - name: years_of_life_lost
    description: >-
      The years of life that a person loses against BMI 24, by the method of Fontaine et al. (2003).
      Intervals carry the error of the Cox model. One row per cohort, race, sex, age and BMI.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex, age, bmi]}}
      - sound_estimate: {arguments: {estimate: years_lost_median, at_least: -102, at_most: 102}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("cohort_id") }}'}
      - name: race
        data_type: varchar
        description: >-
          The race of the people fitted and of the life table, or `all` for every race together.
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: age
        data_type: integer
        description: The age at which the person is alive and has this BMI, from 18 to 85.
      - name: bmi
        data_type: integer
        description: The BMI, rounded down. 16 stands for any below 17, and 45 for any from 45.
      - name: share
        data_type: double
        description: The smoothed share of the people of this race, sex and age who have this BMI.
      - name: hazard_ratio
        data_type: double
        description: The hazard of death at this age and BMI, over that at BMI 24.
      - name: mean_age_at_death
        data_type: double
        description: The mean age at death, at a BMI that stays the same for life.
      - name: median_age_at_death
        data_type: double
        description: The median age at death, at a BMI that stays the same for life.
      - name: years_lost_mean
        data_type: double
        description: The mean age at death at BMI 24, less that at this BMI. Negative for a gain.
      - name: mean_lower_95
        data_type: double
        description: The lower 95% limit of `years_lost_mean`.
      - name: mean_upper_95
        data_type: double
        description: The upper 95% limit of `years_lost_mean`.
      - name: years_lost_median
        data_type: double
        description: >-
          The median age at death at BMI 24, less that at this BMI, as in the paper. Negative for a
          gain.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `years_lost_median`.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `years_lost_median`.
      - name: is_extrapolated
        data_type: boolean
        description: >-
          Whether the age is outside those of the people fitted, so that the curves are carried
          beyond their data.
      - {name: is_reliable, data_type: boolean, description: '{{ doc("cohort_is_reliable") }}'}
      - {name: input_kind, data_type: varchar, description: '{{ doc("cohort_input_kind") }}'}
      - name: is_mortality_approximated
        data_type: boolean
        description: '{{ doc("mortality_is_approximated") }}'
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - {name: deaths_near_bmi, data_type: integer, description: '{{ doc("deaths_near_bmi") }}'}
