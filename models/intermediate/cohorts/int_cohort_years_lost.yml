models:
  - name: int_cohort_years_lost
    description: >-
      Fontaine's years of life lost, with what limits them. One row per cohort, race, sex, age and
      BMI.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex, age, bmi]}}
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
      - name: is_covered
        data_type: boolean
        description: Whether this BMI and 24 lie within the range of the people fitted.
      - name: is_extrapolated
        data_type: boolean
        description: >-
          Whether the age is outside those of the people fitted, so that the curves are carried
          beyond their data.
      - {name: is_reliable, data_type: boolean, description: '{{ doc("cohort_is_reliable") }}'}
      - name: sparse_windows
        data_type: varchar
        description: The windows of BMI whose share could not be fitted by a cubic in age.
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
      - {name: deaths_near_bmi, data_type: integer, description: '{{ doc("deaths_near_bmi") }}'}
