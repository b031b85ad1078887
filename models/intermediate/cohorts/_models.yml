models:
  - name: int_cohort_fits
    description: Each model's estimates, or why it has none. One row per cohort, model and sample.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, model, sample]}}
    columns:
      - {name: cohort_id, data_type: varchar}
      - {name: model, data_type: varchar}
      - {name: sample, data_type: varchar}
      - name: is_main_sample
        data_type: boolean
        description: Whether the sample is the whole cohort.
      - {name: is_reliable, data_type: boolean}
      - {name: respondents, data_type: bigint}
      - {name: deaths, data_type: bigint}
      - name: person_months
        data_type: double
        description: The months at risk in the fit, unweighted. NULL for the age-varying models.
      - name: failure
        data_type: varchar
        description: Why the model has no estimates. NULL if it has.
      - name: caveats
        data_type: 'varchar[]'
        description: The classes that have no term, and the references that are not the usual ones.
      - {name: terms, data_type: 'varchar[]'}
      - name: estimates
        data_type: 'double[]'
        description: The coefficients, in the order of `terms`.
      - name: covariance
        data_type: 'double[]'
        description: Their design-based covariance, row by row.
      - name: interval_covariance
        data_type: 'double[]'
        description: That covariance widened for leverage and by Student's t, for limits and draws.
      - name: time_correlations
        data_type: 'double[]'
        description: For a Cox model, the correlation of each term's Schoenfeld residuals with time.
      - name: time_p_values
        data_type: 'double[]'
        description: For a Cox model, the test that each term's effect does not change with time.

  - name: int_cohort_hazard_ratios
    description: >-
      The Cox models on Allison's categories. One row per cohort, sample and BMI category.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, sample, bmi_from]}}
    columns:
      - {name: cohort_id, data_type: varchar}
      - {name: sample, data_type: varchar}
      - {name: bmi_from, data_type: double}
      - {name: bmi_below, data_type: double}
      - {name: respondents, data_type: bigint}
      - {name: deaths, data_type: bigint, description: 'Their deaths, unweighted.'}
      - {name: is_reference, data_type: boolean}
      - {name: is_reliable, data_type: boolean}
      - name: hazard_ratio
        data_type: double
        description: >-
          Against BMI 23 to 25, adjusted for age, sex and smoking. NULL where the category has no
          deaths.
      - {name: lower_95, data_type: double}
      - {name: upper_95, data_type: double}
      - {name: log_covariances, data_type: 'double[]'}

  - name: int_cohort_members
    description: The people who are in their cohort. One row per cohort and member.
    data_tests:
      - unique_key: {arguments: {columns: [member_id]}}
    columns:
      - {name: stratum_psus, description: '{{ doc("cohort_stratum_psus") }}'}
      - {name: age, description: '{{ doc("cohort_age") }}'}
      - {name: is_top_coded, description: '{{ doc("cohort_is_top_coded") }}'}
      - {name: income, description: '{{ doc("cohort_income") }}'}
      - {name: entry_months, description: '{{ doc("cohort_entry_months") }}'}
      - name: cause
        description: >-
          The leading cause of death: `heart disease`, `cancers` or `other`.

  - name: int_cohort_people
    description: Everyone read, placed in the design and judged. One row per cohort and respondent.
    data_tests:
      - unique_key: {arguments: {columns: [member_id]}}
    columns:
      - name: cause
        description: >-
          The leading cause of death: `heart disease`, `cancers` or `other`.
      - {name: exclusion_reason, description: '{{ doc("cohort_exclusion_reason") }}'}

  - name: int_cohort_person_years
    description: >-
      Person-time for the discrete-time models. One row per sample, member and attained age.
    data_tests:
      - unique_key: {arguments: {columns: [sample, member_id, attained_age]}}
    columns:
      - name: attained_age
        description: >-
          The age at which the months are lived, with birthdays half a year after the survey.
      - name: months_at_risk
        description: The months lived at that age, with the month of death.
      - {name: died, description: Whether the person died in the last of those months.}

  - name: int_cohort_risks
    description: >-
      The Cox models that the study uses as risk sets, and that have a ratio for every category. One
      row per risk set and category.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set, cause, bmi_from]}}
    columns:
      - {name: risk_set, data_type: varchar}
      - {name: cause, data_type: varchar}
      - {name: bmi_from, data_type: double}
      - {name: bmi_below, data_type: double}
      - {name: relative_risk, data_type: double}
      - {name: lower_95, data_type: double}
      - {name: upper_95, data_type: double}
      - {name: log_covariances, data_type: 'double[]'}
      - name: is_declared_target
        data_type: boolean
        description: Whether it is the model's reference category.
      - {name: is_simulated, data_type: boolean}
      - {name: citation, data_type: varchar}

  - name: int_cohort_sample_members
    description: Who is in each fit. One row per cohort, model, sample and respondent read.
    data_tests:
      - unique_key: {arguments: {columns: [model, sample, member_id]}}
    columns:
      - {name: model, description: '{{ doc("cohort_model_family") }}'}
      - {name: is_event, description: 'Whether they died, of the sample''s cause if it has one.'}
      - name: first_month
        description: The first month of follow-up that the discrete-time models count.
      - {name: last_month, description: The last month of follow-up that they count.}

  - name: int_cohort_years_lost
    description: >-
      Fontaine's years of life lost, with what limits them. One row per cohort, race, sex, age and
      BMI.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, race, sex, age, bmi]}}
    columns:
      - name: race
        description: >-
          The race of the people fitted and of the life table, or `all` for every race together.
      - name: age
        description: The age at which the person is alive and has this BMI, from 18 to 85.
      - name: bmi
        description: The BMI, rounded down. 16 stands for any below 17, and 45 for any from 45.
      - name: is_covered
        description: Whether this BMI and 24 lie within the range of the people fitted.
      - name: is_extrapolated
        description: >-
          Whether the age is outside those of the people fitted, so that the curves are carried
          beyond their data.
      - name: sparse_windows
        description: The windows of BMI whose share could not be fitted by a cubic in age.
      - name: share
        description: The smoothed share of the people of this race, sex and age who have this BMI.
      - name: hazard_ratio
        description: The hazard of death at this age and BMI, over that at BMI 24.
      - name: years_lost_mean
        description: The mean age at death at BMI 24, less that at this BMI. Negative for a gain.
      - name: years_lost_median
        description: >-
          The median age at death at BMI 24, less that at this BMI, as in the paper. Negative for a
          gain.
      - {name: lower_95, description: The lower 95% limit of `years_lost_median`.}
      - {name: upper_95, description: The upper 95% limit of `years_lost_median`.}

unit_tests:
  - name: the_excluded_are_counted_once_and_keep_their_psu_in_the_design
    model: int_cohort_people
    given:
      - input: source('raw', 'cohorts')
        rows:
          - {cohort_id: c, has_bmi_column: true, bmi_min: 10, bmi_max: 60, entry_months: 24}
      - input: ref('stg_cohort_members')
        format: csv
        rows: |
          cohort_id,source_row,psu,survey_weight,sex,age,bmi,follow_up_months,died
          c,1,a,1,male,50,60,25,true
          c,2,b,1,male,50,30,24,true
          c,3,c,1,male,19,-9,99,false
          c,4,d,0,male,50,30,99,false
          c,5,a,1,male,50,-9,99,false
          c,6,a,1,male,50,60.1,99,false
    expect:
      format: csv
      rows: |
        member_id,stratum_psus,exclusion_reason
        1,3,
        2,3,ended_in_first_years
        3,3,under_20
        4,,zero_weight
        5,3,missing_bmi
        6,3,bmi_out_of_range

  - name: the_age_rises_after_months_30_and_42_and_death_falls_in_the_last_year
    model: int_cohort_person_years
    given:
      - input: ref('int_cohort_sample_members')
        rows:
          - {model: discrete_hazard, member_id: 1, first_month: 25, last_month: 43}
          - {model: discrete_hazard, member_id: 2, first_month: 25, last_month: 30}
      - input: ref('int_cohort_people')
        rows:
          - {member_id: 1, age: 50, follow_up_months: 42.5, died: true}
          - {member_id: 2, age: 82, follow_up_months: 31, died: true}
    expect:
      rows:
        - {member_id: 1, attained_age: 52, months_at_risk: 6, died: false}
        - {member_id: 1, attained_age: 53, months_at_risk: 12, died: false}
        - {member_id: 1, attained_age: 54, months_at_risk: 1, died: true}
        - {member_id: 2, attained_age: 84, months_at_risk: 6, died: false}
