models:
  - name: int_comparisons
    description: >-
      Which of the reference survey's measures and years each whole survey is set against. One row
      per survey, BMI measure and year.
    data_tests:
      - unique_key: {arguments: {key: sample, columns: [year]}}

  - name: int_contrasts
    description: >-
      The samples to subtract: a subgroup and its survey, two subgroups of a survey, or the same
      subgroup in two surveys of one population. One row per sample and baseline.
    data_tests:
      - unique_key: {arguments: {key: sample, columns: [baseline_survey_id, baseline_subgroup]}}

  - name: int_gap_draws
    description: The years of a gap that obesity explains. One row per result and draw.
    data_tests:
      - unique_key: {arguments: {columns: [result_id, draw]}, config: {where: draw < 2}}
    columns:
      - {name: result_id, description: '{{ doc("result_id") }}'}
      - name: gap_years
        description: The gap in the draw. It varies only with `random_deaths`.
      - {name: years_by_age_group, description: '{{ doc("years_by_age_group") }}'}

  - name: int_gaps
    description: Each result beside the reference survey's. One row per result that has a match.
    data_tests:
      - unique_key: {arguments: {columns: [result_id]}}
    columns:
      - name: reference_result_id
        description: The reference survey's result.
      - name: summary_id
        description: The id of the average that the row may count in, within one build.
      - {name: has_death_error, description: '{{ doc("has_death_error") }}'}
      - {name: has_borrowing_error, description: '{{ doc("has_borrowing_error") }}'}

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
