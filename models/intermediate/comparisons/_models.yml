models:
  - name: int_gaps
    description: >-
      A whole survey's life expectancy beside the reference survey's. One row per total that has a
      match.
    data_tests:
      - unique_key: {arguments: {columns: [total_id]}}
    columns:
      - name: summary_id
        description: The average that the gap may count in.

  - name: int_contrast_pairs
    description: The totals of years that a contrast subtracts. One row per total and baseline.
    data_tests:
      - unique_key: {arguments: {columns: [total_id, baseline_total_id]}}

  - name: int_compared_totals
    description: >-
      Every pair of totals whose years are subtracted. One row per scenario (or NULL), total and
      baseline.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, total_id, baseline_total_id]}}

  - name: int_differences
    description: >-
      A total's years less its baseline's. One row per row of int_compared_totals that has years on
      both sides.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, total_id, baseline_total_id]}}

  - name: int_gap_figures
    description: >-
      The years of a gap that BMI explains. One row per gap and age group, and one with no age group
      for the whole gap.
    data_tests:
      - unique_key: {arguments: {columns: [total_id, age_start]}}

  - name: int_gap_summaries
    description: The share of the mean gap that BMI explains. One row per summary.
    data_tests:
      - unique_key: {arguments: {columns: [summary_id]}}

  - name: int_rank_entrants
    description: The totals that are ranked against each other. One row per total.
    data_tests:
      - unique_key: {arguments: {columns: [total_id]}}

  - name: int_ranks
    description: Each entrant's rank in years lost. One row per total.
    data_tests:
      - unique_key: {arguments: {columns: [total_id]}}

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
