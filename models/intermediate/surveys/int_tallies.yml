models:
  - name: int_tallies
    description: >-
      All respondents summed, the excluded too: the one pass over them. One row per survey, BMI
      measure, replicate, stratum, PSU, reason for exclusion, subgroup, sex, age group and BMI bin.
      The excluded have replicate 0 alone and no bin. Those who are filtered out, or lack a sex, an
      age group or a weight, have no subgroup, sex or age group either.
    config: {tags: [respondents], contract: {enforced: true}}
    data_tests:
      - unique_key:
          arguments:
            key: sample
            columns: [replicate, stratum, psu, exclusion_reason, sex, age_start, bmi_bin]
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: replicate, data_type: integer, description: '{{ doc("replicate") }}'}
      - {name: stratum, data_type: varchar, description: '{{ doc("stratum") }}'}
      - {name: psu, data_type: varchar, description: '{{ doc("psu") }}'}
      - name: exclusion_reason
        data_type: varchar
        description: Why these respondents are left out. NULL if they are used.
      - {name: subgroup, data_type: varchar, description: '{{ doc("own_subgroup") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: bmi_bin, data_type: integer, description: '{{ doc("bmi_bin") }}'}
      - {name: respondents, data_type: bigint, description: '{{ doc("respondents") }}'}
      - {name: weight, data_type: double, description: '{{ doc("weight") }}'}
      - {name: squared_weight, data_type: double, description: '{{ doc("squared_weight") }}'}
      - {name: least_fpc, data_type: double, description: The least of their `fpc`.}
      - {name: greatest_fpc, data_type: double, description: The greatest of their `fpc`.}

unit_tests:
  - name: each_respondent_is_counted_under_the_first_reason_that_applies
    model: int_tallies
    given:
      - input: ref('stg_sample_options')
        rows:
          - {sample_id: 1, survey_id: s, bmi_measure: measured}
      - input: ref('stg_replicates')
        rows: []
      - input: ref('int_placed_respondents')
        format: csv
        rows: |
          sample_id,survey_weight,is_filtered_out,is_age_missing,age_start,is_female,is_weight_zero,is_unwanted_proxy,is_unwanted_pregnancy,is_size_impossible,is_bmi_out_of_range
          1,2,false,false,50,true,false,false,false,false,false
          1,3,,false,50,true,false,false,false,,false
          1,1,true,true,,,false,true,true,true,true
          1,1,false,true,,,false,true,true,true,true
          1,1,false,false,,,false,true,true,true,true
          1,1,false,false,50,,false,true,true,true,true
          1,,false,false,50,true,,true,true,true,true
          1,0,false,false,50,true,true,true,true,true,true
          1,1,false,false,50,true,false,true,true,true,true
          1,1,false,false,50,true,false,false,true,true,true
          1,1,false,false,50,true,false,false,false,true,true
          1,1,false,false,50,true,false,false,false,false,
          1,1,false,false,50,true,false,false,false,false,true
    expect:
      format: csv
      rows: |
        exclusion_reason,sex,respondents,weight,squared_weight
        ,female,2,5,13
        filtered_out,,1,1,1
        missing_age,,1,1,1
        outside_age_groups,,1,1,1
        missing_sex,,1,1,1
        missing_weight,,1,,
        zero_weight,,1,0,0
        proxy,female,1,1,1
        pregnant,female,1,1,1
        impossible_height_or_weight,female,1,1,1
        missing_bmi,female,1,1,1
        bmi_out_of_range,female,1,1,1

  - name: replicate_weights_are_summed_for_those_who_are_used
    model: int_tallies
    given:
      - input: ref('stg_sample_options')
        rows:
          - {sample_id: 1, survey_id: s, bmi_measure: measured, has_replicates: true}
      - input: ref('stg_replicates')
        rows:
          - {sample_id: 1, replicate: 1}
          - {sample_id: 1, replicate: 2}
      - input: ref('int_placed_respondents')
        format: csv
        rows: |
          sample_id,has_replicates,subgroup,survey_weight,replicate_weights,is_filtered_out,age_start,is_female,is_weight_zero,is_bmi_out_of_range
          1,true,north,2,"[4, 0]",false,50,true,false,false
          1,true,north,3,"[1, 6]",false,50,true,false,false
          1,true,,1,"[0, 2]",false,50,true,false,false
          1,true,north,7,"[7, 7]",true,50,true,false,false
    expect:
      format: csv
      rows: |
        replicate,exclusion_reason,subgroup,respondents,weight
        0,,north,2,5
        1,,north,2,5
        2,,north,2,6
        0,,,1,1
        1,,,1,0
        2,,,1,2
        0,filtered_out,,1,7
