unit_tests:
  - name: the_average_gap_is_a_ratio_of_means
    model: life_expectancy_gap_summary
    given:
      - input: ref('int_gaps')
        rows:
          - {result_id: 1, summary_id: 1, gap_years: 3.5, is_in_summary: true}
          - {result_id: 2, summary_id: 1, gap_years: 0.5, is_in_summary: true}
          - {result_id: 3, summary_id: 1, gap_years: -2, is_in_summary: false}
      - input: ref('int_gap_draws')
        rows:
          - {result_id: 1, draw: 0, years_explained: 0.5}
          - {result_id: 2, draw: 0, years_explained: 0.5}
          - {result_id: 3, draw: 0, years_explained: 9}
    expect:
      rows:
        # The mean of the two ratios would be 0.57.
        - {populations: 2, gap_years: 2, years_explained: 0.5, share_explained: 0.25}

  - name: no_share_is_explained_where_the_reference_does_not_lag
    model: life_expectancy_gaps
    given:
      - input: ref('int_gaps')
        rows:
          - {result_id: 1, survey_id: ahead, gap_years: 2}
          - {result_id: 2, survey_id: behind, gap_years: -1}
      - input: ref('int_gap_draws')
        rows:
          - {result_id: 1, draw: 0, years_explained: 0.5}
          - {result_id: 2, draw: 0, years_explained: 0.5}
    expect:
      rows:
        - {survey_id: ahead, gap_without_obesity_years: 1.5, share_explained: 0.25}
        - {survey_id: behind, gap_without_obesity_years: -1.5, share_explained: null}

  - name: a_total_is_formed_within_each_draw
    model: attributable_death_totals
    given:
      - input: ref('int_labels')
        rows:
          - {survey_id: s, subgroup: all, bmi_measure: m, risk_set: r, interval_includes: sampling}
      - input: ref('int_death_groups')
        format: csv
        rows: |
          total_id,fraction_id,period_id,survey_id,subgroup,bmi_measure,risk_set,deaths,standard_share_per_person_year,is_total_whole
          1,1,1,s,all,m,r,100,0.0009765625,true
          1,2,1,s,all,m,r,60,0.000244140625,true
      - input: ref('int_death_draws')
        format: csv
        rows: |
          fraction_id,period_id,draw,attributable_deaths
          1,1,0,32
          2,1,0,8
          1,1,1,36
          2,1,1,4
          1,1,2,28
          2,1,2,12
    expect:
      rows:
        # The parts move against each other, so the total never does.
        # The rate is 100,000 * (32 / 1024 + 8 / 4096).
        - {deaths: 160, attributable_deaths: 40, lower_95: 40, upper_95: 40, share_of_deaths: 0.25,
           standardized_rate: 3320.3125}

  - name: standardised_prevalence_with_limits_or_a_reason
    model: prevalence
    given:
      - input: ref('samples')
        rows:
          - {survey_id: s, subgroup: all, bmi_measure: m, has_sampling_error: true}
      - input: ref('int_prevalence_terms')
        format: csv
        rows: |
          estimate_id,domain_id,survey_id,subgroup,bmi_measure,age_weight,respondents
          1,1,s,all,m,0.75,10
          1,2,s,all,m,0.25,20
      - input: ref('int_domain_prevalence')
        format: csv
        rows: |
          domain_id,bmi_at_least,draw,prevalence
          1,25,0,0.625
          2,25,0,0.125
          1,30,0,0.25
          2,30,0,0.125
          1,40,0,0
          2,40,0,0
      - input: ref('int_prevalence_variances')
        rows:
          # With t = 2, the limits are log(3) either side of logit(0.5).
          - {estimate_id: 1, bmi_at_least: 25, standard_error: 0.13732653608351372,
             degrees_of_freedom: 60}
          - {estimate_id: 1, bmi_at_least: 30, standard_error: 0.1, degrees_of_freedom: 0}
          - {estimate_id: 1, bmi_at_least: 40, standard_error: 0, degrees_of_freedom: 60}
      - input: ref('int_t_quantiles')
        rows:
          - {degrees_of_freedom: 60, t_quantile: 2}
    expect:
      format: csv
      rows: |
        bmi_at_least,respondents,prevalence,lower_95,upper_95,no_interval_reason
        25,30,0.5,0.25,0.75,
        30,30,0.21875,,,no degrees of freedom
        40,30,0,,,prevalence is 0 or 1
