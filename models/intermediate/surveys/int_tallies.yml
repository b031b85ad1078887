models:
  - name: int_tallies
    description: >-
      All respondents summed, the excluded too: the one pass over them. One row per survey, BMI
      measure, replicate, stratum and PSU, and then either reason for exclusion or subgroup, sex,
      age group and BMI bin. The excluded have replicate 0 alone.
    data_tests:
      - unique_key:
          arguments:
            columns: [survey_id, bmi_measure, replicate, stratum, psu, exclusion_reason, subgroup,
                      sex, age_start, bmi_bin]
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: replicate, description: '{{ doc("replicate") }}'}
      - {name: subgroup, description: '{{ doc("own_subgroup") }}'}
      - {name: stratum, description: '{{ doc("stratum") }}'}
      - {name: psu, description: '{{ doc("psu") }}'}
      - name: exclusion_reason
        description: Why these respondents are left out. NULL if they are used.
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: bmi_bin, description: '{{ doc("bmi_bin") }}'}
      - {name: respondents, description: '{{ doc("respondents") }}'}
      - {name: weight, description: '{{ doc("weight") }}'}
      - {name: squared_weight, description: '{{ doc("squared_weight") }}'}

unit_tests:
  - name: each_exclusion_is_counted_and_a_bin_includes_its_lower_edge
    model: int_tallies
    given:
      - input: source('raw', 'surveys')
        rows:
          - {survey_id: s, bmi_min: 10, bmi_max: 60, keep_proxies: false, exclude_pregnant: true}
      - input: ref('int_ages')
        rows:
          - {age: 49, age_start: null}
          - {age: 50, age_start: 50}
      - input: ref('int_bmi_bins')
        rows:
          - {bmi_from: null}
          - {bmi_from: 30}
      - input: ref('int_respondents')
        format: csv
        rows: |
          survey_id,bmi_measure,sex,age,survey_weight,bmi,is_proxy,is_pregnant,is_size_impossible
          s,self_reported,male,50,2,30,false,false,false
          s,self_reported,male,50.9,3,60,false,false,false
          s,self_reported,male,50,4,10,false,false,false
          s,measured,male,50,5,29.999999,true,false,false
          s,self_reported,male,,1,25,false,false,false
          s,self_reported,male,49.9,1,25,false,false,false
          s,self_reported,,50,1,25,false,false,false
          s,self_reported,male,50,,25,false,false,false
          s,self_reported,male,50,0,25,false,false,false
          s,self_reported,male,50,1,25,true,false,false
          s,self_reported,female,50,1,25,false,true,false
          s,self_reported,male,50,1,10.01,false,false,true
          s,self_reported,male,50,1,,false,false,false
          s,self_reported,male,50,1,60.01,false,false,false
    expect:
      format: csv
      rows: |
        bmi_measure,exclusion_reason,bmi_bin,respondents,weight,squared_weight
        self_reported,,1,2,5,13
        self_reported,,0,1,4,16
        measured,,0,1,5,25
        self_reported,missing_age,,1,1,1
        self_reported,outside_age_groups,,1,1,1
        self_reported,missing_sex,,1,1,1
        self_reported,missing_weight,,1,,
        self_reported,zero_weight,,1,0,0
        self_reported,proxy,,1,1,1
        self_reported,pregnant,,1,1,1
        self_reported,impossible_height_or_weight,,1,1,1
        self_reported,missing_bmi,,1,1,1
        self_reported,bmi_out_of_range,,1,1,1

  - name: subgroups_a_filter_rounding_and_replicate_weights
    model: int_tallies
    given:
      - input: source('raw', 'surveys')
        rows:
          - {survey_id: s, bmi_min: 10, bmi_max: 60, bmi_decimals: 1, replicate_method: brr}
      - input: ref('int_ages')
        rows:
          - {age: 50, age_start: 50}
      - input: ref('int_bmi_bins')
        rows:
          - {bmi_from: null}
          - {bmi_from: 30}
      - input: ref('int_respondents')
        format: csv
        rows: |
          survey_id,subgroup,sex,age,survey_weight,replicate_weights,bmi,is_filtered_out
          s,north,male,50,2,"[4, 0]",29.95,false
          s,north,male,50,3,"[1, 5]",31,false
          s,,male,50,1,"[0, 2]",29.94,false
          s,north,male,50,7,"[7, 7]",31,true
    expect:
      format: csv
      rows: |
        replicate,exclusion_reason,subgroup,bmi_bin,respondents,weight
        0,,north,1,2,5
        1,,north,1,2,5
        2,,north,1,2,5
        0,,,0,1,1
        1,,,0,1,0
        2,,,0,1,2
        0,filtered_out,,,1,7
