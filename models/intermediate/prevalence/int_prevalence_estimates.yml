models:
  - name: int_prevalence_estimates
    description: Each prevalence. One row per estimate and cut.
    data_tests:
      - unique_key: {arguments: {columns: [estimate_id, bmi_at_least]}}
    columns:
      - {name: estimate_id, description: '{{ doc("estimate_id") }}'}
      - {name: bmi_at_least, description: '{{ doc("bmi_at_least") }}'}
      - {name: prevalence, description: '{{ doc("prevalence") }}'}

unit_tests:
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
