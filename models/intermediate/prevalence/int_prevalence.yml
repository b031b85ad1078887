models:
  - name: int_prevalence
    description: Each prevalence with its limits and reliability. One row per estimate and cut.
    data_tests:
      - unique_key: {arguments: {columns: [estimate_id, bmi_at_least]}}
    columns:
      - {name: estimate_id, description: '{{ doc("estimate_id") }}'}
      - {name: mart, description: '{{ doc("mart") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: sex, description: '{{ doc("sex_or_both") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: is_age_standardized, description: '{{ doc("is_age_standardized") }}'}
      - {name: respondents, description: '{{ doc("prevalence_respondents") }}'}
      - {name: bmi_at_least, description: '{{ doc("bmi_at_least") }}'}
      - {name: prevalence, description: '{{ doc("prevalence") }}'}
      - {name: standard_error, description: '{{ doc("standard_error") }}'}
      - {name: degrees_of_freedom, description: '{{ doc("degrees_of_freedom") }}'}
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: effective_sample_size, description: '{{ doc("effective_sample_size") }}'}
      - {name: korn_graubard_lower_95, description: '{{ doc("korn_graubard_lower_95") }}'}
      - {name: korn_graubard_upper_95, description: '{{ doc("korn_graubard_upper_95") }}'}
      - {name: no_interval_reason, description: '{{ doc("no_interval_reason") }}'}
      - {name: unreliable_reason, description: '{{ doc("unreliable_reason") }}'}
      - {name: lower_95, description: '{{ doc("prevalence_lower_95") }}'}
      - {name: upper_95, description: '{{ doc("prevalence_upper_95") }}'}
      - {name: is_reliable, description: '{{ doc("is_reliable") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: survey_year, description: '{{ doc("survey_year") }}'}

unit_tests:
  - name: limits_or_a_reason
    model: int_prevalence
    given:
      - input: ref('int_prevalence_errors')
        format: csv
        # With t = 2, the first limits are log(3) either side of logit(0.5).
        rows: |
          estimate_id,bmi_at_least,prevalence,standard_error,degrees_of_freedom
          1,25,0.5,0.13732653608351372,60
          1,30,0.21875,0.1,0
          1,40,0,0,60
      - input: ref('int_prevalence_quantiles')
        rows:
          - {estimate_id: 1, bmi_at_least: 25, t_quantile: 2}
    expect:
      format: csv
      rows: |
        bmi_at_least,lower_95,upper_95,no_interval_reason
        25,0.25,0.75,
        30,,,no degrees of freedom
        40,,,prevalence is 0 or 1

  - name: each_of_nchss_rules
    model: int_prevalence
    given:
      - input: ref('int_prevalence_errors')
        format: csv
        rows: |
          estimate_id,bmi_at_least,respondents,prevalence,degrees_of_freedom
          1,30,99,0.5,8
          2,30,99,0.5,8
          3,30,99,0.5,0
          4,30,99,0.5,8
          5,30,99,0.04,8
          6,30,99,0.01,8
          7,30,99,0,8
          8,30,99,0.5,7
          9,30,,0.5,
      - input: ref('int_prevalence_quantiles')
        format: csv
        rows: |
          estimate_id,bmi_at_least,effective_sample_size,korn_graubard_lower_95,korn_graubard_upper_95
          1,30,30,0.36,0.65
          2,30,29.9,0.36,0.65
          3,30,50,,
          4,30,50,0.35,0.66
          5,30,50,0.02,0.08
          6,30,50,0.001,0.05
          7,30,99,0,0.04
          8,30,50,0.36,0.65
    expect:
      format: csv
      rows: |
        estimate_id,is_reliable,unreliable_reason
        1,true,
        2,false,suppress: effective sample size under 30
        3,false,suppress: no degrees of freedom
        4,false,suppress: interval 30 points wide or more
        5,false,suppress: interval wider than 130% of the prevalence
        6,true,
        7,false,review: prevalence is 0 or 1
        8,false,review: under 8 degrees of freedom
        9,,
