models:
  - name: int_prevalence_draws
    description: Each prevalence in every draw that is needed. One row per estimate and cut.
    data_tests:
      - unique_key: {arguments: {columns: [estimate_id, bmi_at_least]}}
    columns:
      - {name: estimate_id, description: '{{ doc("estimate_id") }}'}
      - {name: bmi_at_least, description: '{{ doc("bmi_at_least") }}'}
      - name: draws
        description: >-
          The prevalence in draw 0 and, for a published table or a sample that is compared, in every
          other.

unit_tests:
  - name: terms_are_standardised_and_domains_within_them_pooled
    model: int_prevalence_draws
    given:
      - input: ref('int_prevalence_terms')
        format: csv
        rows: |
          estimate_id,domain_id,age_weight,weight,term_weight
          1,1,0.75,,
          1,2,0.25,,
          2,1,1,1,4
          2,2,1,3,4
      - input: ref('int_domain_prevalence')
        rows:
          - {domain_id: 1, bmi_at_least: 25, draw: 0, prevalence: 0.625}
          - {domain_id: 2, bmi_at_least: 25, draw: 0, prevalence: 0.125}
    expect:
      rows:
        - {estimate_id: 1, draws: "[0.5]"}
        - {estimate_id: 2, draws: "[0.25]"}
