models:
  - name: int_cohort_members
    description: The people who are in their cohort. One row per cohort and member.
    data_tests:
      - unique_key: {arguments: {columns: [member_id]}}
    columns:
      - {name: member_id, data_type: bigint, description: '{{ doc("cohort_member_id") }}'}
      - {name: cohort_id, data_type: varchar, description: '{{ doc("cohort_id") }}'}
      - {name: stratum, data_type: varchar, description: '{{ doc("stratum") }}'}
      - {name: stratum_id, data_type: bigint, description: '{{ doc("cohort_stratum_id") }}'}
      - {name: psu_id, data_type: bigint, description: '{{ doc("cohort_psu_id") }}'}
      - {name: stratum_psus, data_type: bigint, description: '{{ doc("cohort_stratum_psus") }}'}
      - {name: single_psu, data_type: varchar, description: '{{ doc("cohort_single_psu") }}'}
      - {name: survey_weight, data_type: double, description: '{{ doc("cohort_survey_weight") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("cohort_survey_year") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: double, description: '{{ doc("cohort_age") }}'}
      - {name: is_top_coded, data_type: boolean, description: '{{ doc("cohort_is_top_coded") }}'}
      - {name: bmi, data_type: double, description: '{{ doc("bmi") }}'}
      - {name: height_cm, data_type: double, description: '{{ doc("height_cm") }}'}
      - {name: weight_kg, data_type: double, description: '{{ doc("weight_kg") }}'}
      - {name: bmi_at_25, data_type: double, description: '{{ doc("cohort_bmi_at_25") }}'}
      - {name: race, data_type: varchar, description: '{{ doc("cohort_race") }}'}
      - {name: smoking, data_type: varchar, description: '{{ doc("cohort_smoking") }}'}
      - {name: education, data_type: varchar, description: '{{ doc("cohort_education") }}'}
      - name: marital_status
        data_type: varchar
        description: '{{ doc("cohort_marital_status") }}'
      - {name: income, data_type: varchar, description: '{{ doc("cohort_income") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("cohort_region") }}'}
      - {name: entry_months, data_type: double, description: '{{ doc("cohort_entry_months") }}'}
      - name: follow_up_months
        data_type: double
        description: '{{ doc("cohort_follow_up_months") }}'
      - {name: died, data_type: boolean, description: '{{ doc("cohort_died") }}'}
      - name: cause
        data_type: varchar
        description: >-
          The leading cause of death: `heart disease`, `cancers` or `other`.
