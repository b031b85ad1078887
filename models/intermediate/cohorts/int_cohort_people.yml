models:
  - name: int_cohort_people
    description: Everyone read, placed in the design and judged. One row per cohort and respondent.
    data_tests:
      - unique_key: {arguments: {columns: [member_id]}}
    columns:
      - {name: member_id, description: '{{ doc("cohort_member_id") }}'}
      - {name: cohort_id, description: '{{ doc("cohort_id") }}'}
      - {name: stratum, description: '{{ doc("stratum") }}'}
      - {name: stratum_id, description: '{{ doc("cohort_stratum_id") }}'}
      - {name: psu_id, description: '{{ doc("cohort_psu_id") }}'}
      - {name: stratum_psus, description: '{{ doc("cohort_stratum_psus") }}'}
      - {name: single_psu, description: '{{ doc("cohort_single_psu") }}'}
      - {name: survey_weight, description: '{{ doc("cohort_survey_weight") }}'}
      - {name: survey_year, description: '{{ doc("cohort_survey_year") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: '{{ doc("cohort_age") }}'}
      - {name: is_top_coded, description: '{{ doc("cohort_is_top_coded") }}'}
      - {name: bmi, description: '{{ doc("bmi") }}'}
      - {name: height_cm, description: '{{ doc("height_cm") }}'}
      - {name: weight_kg, description: '{{ doc("weight_kg") }}'}
      - {name: bmi_at_25, description: '{{ doc("cohort_bmi_at_25") }}'}
      - {name: race, description: '{{ doc("cohort_race") }}'}
      - {name: smoking, description: '{{ doc("cohort_smoking") }}'}
      - {name: education, description: '{{ doc("cohort_education") }}'}
      - {name: marital_status, description: '{{ doc("cohort_marital_status") }}'}
      - {name: income, description: '{{ doc("cohort_income") }}'}
      - {name: region, description: '{{ doc("cohort_region") }}'}
      - {name: entry_months, description: '{{ doc("cohort_entry_months") }}'}
      - {name: follow_up_months, description: '{{ doc("cohort_follow_up_months") }}'}
      - {name: died, description: '{{ doc("cohort_died") }}'}
      - name: cause
        description: >-
          The leading cause of death: `heart disease`, `cancers` or `other`.
      - {name: exclusion_reason, description: '{{ doc("cohort_exclusion_reason") }}'}

unit_tests:
  - name: the_excluded_are_counted_once_and_keep_their_psu_in_the_design
    model: int_cohort_people
    given:
      - input: ref('stg_cohorts')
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
