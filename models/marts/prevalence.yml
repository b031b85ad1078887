models:
  - name: prevalence
    description: >-
      The share of people at or above BMI 25, 30, 35 and 40. One row per sample, sex, age group (or
      all of them, standardised) and cut.
    data_tests:
      - unique_key:
          arguments:
            columns: [survey_id, subgroup, bmi_measure, sex, age_start, is_age_standardized, bmi_at_least]
      - sound_estimate: {arguments: {estimate: prevalence, at_least: 0, at_most: 1}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: is_age_standardized, description: '{{ doc("is_age_standardized") }}'}
      - {name: bmi_at_least, description: '{{ doc("bmi_at_least") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - name: respondents
        description: The respondents of that sex and age. NULL for a published table.
      - {name: standard_error, description: '{{ doc("standard_error") }}'}
      - {name: prevalence, description: '{{ doc("prevalence") }}'}
      - name: lower_95
        description: The lower 95% limit of `prevalence`. It is formed on the logit scale.
      - name: upper_95
        description: The upper 95% limit of `prevalence`. It is formed on the logit scale.
      - {name: degrees_of_freedom, description: '{{ doc("degrees_of_freedom") }}'}
      - name: no_interval_reason
        description: Why the limits are NULL, where they are. Such a row is not reliable.
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}

unit_tests:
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
