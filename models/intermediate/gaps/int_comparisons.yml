models:
  - name: int_comparisons
    description: >-
      Which of the reference survey's measures and years each whole survey is set against. One row
      per survey, BMI measure and year.
    data_tests:
      - unique_key: {arguments: {key: sample, columns: [year]}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: reference_survey_id, description: '{{ doc("reference_survey_id") }}'}
      - {name: reference_bmi_measure, description: '{{ doc("reference_bmi_measure") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: comparison_year, description: '{{ doc("comparison_year") }}'}

unit_tests:
  - name: gaps_compare_like_with_like
    model: int_comparisons
    given:
      - input: ref('int_samples')
        format: csv
        rows: |
          survey_id,subgroup,bmi_measure,population,is_reference
          us,all,self_reported,USA,true
          us,all,corrected,USA,true
          us_again,all,corrected,USA,false
          examined,all,measured,SWE,false
          asked,all,self_reported,DNK,false
          asked,all,corrected,DNK,false
          asked,north,corrected,DNK,false
      - input: ref('stg_mortality_periods')
        format: csv
        rows: |
          survey_id,subgroup,year
          us,all,2006
          us,all,2010
          us_again,all,2010
          examined,all,2004
          examined,all,2008
          asked,all,2006
          asked,all,2012
          asked,north,2010
    expect:
      format: csv
      rows: |
        survey_id,bmi_measure,reference_bmi_measure,year,comparison_year
        examined,measured,corrected,2010,2008
        asked,self_reported,self_reported,2006,2006
        asked,corrected,corrected,2006,2006
