models:
  - name: int_domain_prevalence
    description: Prevalence in each domain. One row per domain and cut.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, bmi_at_least]}}
    columns:
      - {name: first_bin, description: The first BMI bin at or above the cut.}

  - name: int_prevalence
    description: Each prevalence with its limits and reliability. One row per estimate and cut.
    data_tests:
      - unique_key: {arguments: {columns: [estimate_id, bmi_at_least]}}
    columns:
      - {name: estimate_id, description: '{{ doc("estimate_id") }}'}
      - {name: mart, description: '{{ doc("mart") }}'}
      - {name: sex, description: '{{ doc("sex_or_both") }}'}

  - name: int_prevalence_errors
    description: Each prevalence with its error. One row per estimate and cut.
    data_tests:
      - unique_key: {arguments: {columns: [estimate_id, bmi_at_least]}}
    columns:
      - {name: simple_error, description: '{{ doc("simple_error") }}'}

  - name: int_prevalence_estimates
    description: Each prevalence. One row per estimate and cut.
    data_tests:
      - unique_key: {arguments: {columns: [estimate_id, bmi_at_least]}}

  - name: int_prevalence_pairs
    description: The prevalences that are subtracted. One row per pair of estimates.
    data_tests:
      - unique_key: {arguments: {columns: [estimate_id, baseline_id]}}
    columns:
      - {name: baseline_id, description: The estimate that is subtracted.}

  - name: int_prevalence_quantiles
    description: >-
      What needs Student's t or the beta distribution, which DuckDB lacks. One row per estimate from
      respondents and cut.
    data_tests:
      - unique_key: {arguments: {columns: [estimate_id, bmi_at_least]}}
    columns:
      - name: t_quantile
        description: The 97.5th percentile of Student's t. NULL without degrees of freedom.

  - name: int_prevalence_spreads
    description: >-
      What the draws tell of prevalence. One row per cut and either a published table's estimate or
      a pair of estimates.
    data_tests:
      - unique_key: {arguments: {columns: [estimate_id, baseline_id, bmi_at_least]}}
    columns:
      - name: baseline_id
        description: The estimate that is subtracted. NULL for the estimate alone.
      - {name: standard_error, description: The spread of the draws of an estimate alone.}
      - {name: limits, description: The 95% limits of a difference.}

  - name: int_prevalence_terms
    description: >-
      The domains that make up each prevalence. An estimate is a weighted mean of terms, and a term
      pools one domain or several. One row per estimate and domain.
    data_tests:
      - unique_key: {arguments: {columns: [estimate_id, domain_id]}}
    columns:
      - name: term
        description: The age group in a standardised estimate; 0 in any other, which has one term.
      - {name: age_weight, description: The term's weight in the estimate.}
      - {name: weight, description: '{{ doc("weight") }}'}
      - {name: term_weight, description: The sum of survey weights in the term.}
      - {name: share, description: The domain's weight in the estimate.}

  - name: int_prevalence_variances
    description: >-
      Taylor-linearised errors, with each estimate a domain of the whole design. One row per
      estimate and cut.
    data_tests:
      - unique_key: {arguments: {columns: [estimate_id, bmi_at_least]}}

  - name: int_replicate_degrees
    description: >-
      The degrees of freedom that replicate weights leave to a sample. One row per sample whose
      cells are enough to tell them.
    data_tests:
      - unique_key: {arguments: {key: sample}}

  - name: int_replicate_variances
    description: >-
      Errors from a survey's replicate weights, taken about the full estimate. One row per
      estimate of such a survey and cut.
    data_tests:
      - unique_key: {arguments: {columns: [estimate_id, bmi_at_least]}}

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
          estimate_id,bmi_at_least,respondents,prevalence,degrees_of_freedom,standard_error
          1,30,99,0.5,8,0.05
          2,30,99,0.5,8,0.05
          3,30,99,0.5,0,0.05
          4,30,99,0.5,8,0.05
          5,30,99,0.04,8,0.05
          6,30,99,0.01,8,0.05
          7,30,99,0,8,0.05
          8,30,99,0.5,7,0.05
          9,30,,0.5,,0.05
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

  - name: terms_are_standardised_and_domains_within_them_pooled
    model: int_prevalence_estimates
    given:
      - input: ref('int_prevalence_terms')
        format: csv
        rows: |
          estimate_id,domain_id,share
          1,1,0.75
          1,2,0.25
          2,1,0.25
          2,2,0.75
      - input: ref('int_domain_prevalence')
        rows:
          - {domain_id: 1, bmi_at_least: 25, prevalence: 0.625}
          - {domain_id: 2, bmi_at_least: 25, prevalence: 0.125}
    expect:
      rows:
        - {estimate_id: 1, prevalence: 0.5}
        - {estimate_id: 2, prevalence: 0.25}

  - name: linearised_error_of_a_domain
    model: int_prevalence_variances
    given:
      - input: ref('int_prevalence_terms')
        rows:
          - {estimate_id: 1, domain_id: 1, age_weight: 1, weight: 8, term_weight: 8}
          - {estimate_id: 2, domain_id: 2, age_weight: 1, weight: 4, term_weight: 4}
          - {estimate_id: 3, domain_id: 3, age_weight: 1, weight: 8, term_weight: 8}
      - input: ref('int_domain_prevalence')
        rows:
          - {domain_id: 1, bmi_at_least: 30, first_bin: 1, prevalence: 0.5}
          - {domain_id: 2, bmi_at_least: 30, first_bin: 1, prevalence: 0.25}
          - {domain_id: 3, bmi_at_least: 30, first_bin: 1, prevalence: 0.5}
      - input: ref('int_domain_cells')
        format: csv
        rows: |
          domain_id,stratum,psu,units,is_single_psu_adjusted,bmi_bin,respondents,weight,squared_weight,replicate,sampled_fraction
          1,a,x,2,true,0,1,4,16,0,0
          1,a,y,2,true,1,1,4,16,0,0
          2,a,,4,true,0,3,3,3,0,0
          2,a,,4,true,1,1,1,1,0,0
          3,a,x,1,false,0,1,4,16,0,0
          3,b,x,1,true,1,1,4,16,0,0
    expect:
      rows:
        # Two PSUs with totals of -1/4 and 1/4: the variance is 2 * (1/16 + 1/16).
        - {estimate_id: 1, standard_error: 0.5, degrees_of_freedom: 1}
        # A simple random sample of 4: p (1 - p) / (n - 1) = 1/16.
        - {estimate_id: 2, standard_error: 0.25, degrees_of_freedom: 3}
        # Two lone PSUs: the adjusted one adds its square, and the certain one nothing.
        - {estimate_id: 3, standard_error: 0.25, degrees_of_freedom: 0}
