models:
  - name: int_age_varying_members
    description: >-
      Time at risk on the scale of age. One row per member of a cohort that gets the age-varying
      models.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, member_id]}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("varying_cohort_id") }}'}
      - {name: race, data_type: varchar, description: '{{ doc("varying_race") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: survey_year, data_type: integer, description: The year of survey.}
      - {name: birth_cohort, data_type: integer, description: '{{ doc("varying_birth_cohort") }}'}
      - {name: member_id, data_type: bigint, description: The member's id.}
      - {name: stratum_id, data_type: bigint, description: The stratum's id.}
      - {name: psu_id, data_type: bigint, description: The PSU's id.}
      - name: stratum_psus
        data_type: bigint
        description: The stratum's PSUs in the whole survey.
      - {name: single_psu, data_type: varchar, description: The rule for a stratum with one PSU.}
      - {name: survey_weight, data_type: double, description: '{{ doc("survey_weight") }}'}
      - {name: survey_age, data_type: double, description: Age at survey.}
      - name: pooled_birth_cohort
        data_type: integer
        description: The birth cohort, with the oldest pooled, and those from 1965.
      - {name: bmi_class, data_type: integer, description: '{{ doc("varying_class_number") }}'}
      - {name: education, data_type: varchar, description: The level of education.}
      - {name: marital_status, data_type: varchar, description: Marital status.}
      - name: income
        data_type: varchar
        description: The level of income, or `missing`.
      - {name: region, data_type: varchar, description: The region of residence.}
      - {name: entry_age, data_type: double, description: The age at which the time at risk starts.}
      - {name: exit_age, data_type: double, description: The age at which it ends.}
      - {name: died, data_type: boolean, description: Whether it ends in death.}
      - name: is_in_group
        data_type: boolean
        description: Whether any of the models can use the member.
      - name: left_out_because
        data_type: varchar
        description: Why the survival models cannot. NULL if they can.

unit_tests:
  - name: time_at_risk_runs_from_40_to_85
    model: int_age_varying_members
    given:
      - input: ref('stg_age_varying_options')
        rows:
          - {cohort_id: a}
      - input: ref('int_cohort_members')
        format: csv
        rows: |
          cohort_id,member_id,survey_year,age,bmi,entry_months,follow_up_months,died
          a,1,1999,50,25,0,0,true
          a,2,1999,35,24.9,0,120,true
          a,3,1999,80,35,0,60,true
          a,4,1999,30,30,0,60,false
          a,5,1999,60,18.4,0,60,false
          a,6,1999,60,34.9,24,60,false
          b,7,1999,60,25,0,60,false
    expect:
      format: csv
      rows: |
        member_id,bmi_class,pooled_birth_cohort,entry_age,died,left_out_because
        1,1,1945,50.5,true,
        2,0,1960,40,true,
        3,3,1920,80.5,false,
        4,2,1965,40,false,not at risk at any age from 40 to 84
        5,0,1935,60.5,false,BMI below 18.5
        6,2,1935,62.5,false,
