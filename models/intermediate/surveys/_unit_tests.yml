unit_tests:
  - name: self_reports_are_corrected_before_bmi_is_formed
    model: int_respondents
    given:
      - input: source('raw', 'samples')
        rows:
          - {survey_id: s, bmi_measure: self_reported, has_bmi_column: false, is_correctable: true}
      - input: ref('misreporting_coefficients')
        format: csv
        rows: |
          quantity,sex,age_start,reported,reported_squared,age,age_squared,constant
          weight_kg,male,50,1,0.001,0.1,-0.001,0.039
          weight_kg,male,18,9,0,0,0,0
          height_m,male,50,0.5,0.25,-0.001,0,-0.05
      - input: ref('stg_respondents')
        rows:
          - {survey_id: s, bmi_measure: self_reported, sex: male, age: 60, height_cm: 180,
             weight_kg: 81}
    expect:
      rows:
        - {bmi_measure: self_reported, bmi: 25}
        # 81 + 6.561 + 6 - 3.6 + 0.039 = 90 kg, and 0.9 + 0.81 - 0.06 - 0.05 = 1.6 m
        - {bmi_measure: corrected, bmi: 35.15625}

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
