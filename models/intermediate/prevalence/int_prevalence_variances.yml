models:
  - name: int_prevalence_variances
    description: >-
      Taylor-linearised errors, with each estimate a domain of the whole design. One row per
      estimate and cut.
    data_tests:
      - unique_key: {arguments: {columns: [estimate_id, bmi_at_least]}}
    columns:
      - {name: estimate_id, description: '{{ doc("estimate_id") }}'}
      - {name: bmi_at_least, description: '{{ doc("bmi_at_least") }}'}
      - {name: standard_error, description: '{{ doc("standard_error") }}'}
      - {name: degrees_of_freedom, description: '{{ doc("degrees_of_freedom") }}'}
      - {name: simple_error, description: '{{ doc("simple_error") }}'}

unit_tests:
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
