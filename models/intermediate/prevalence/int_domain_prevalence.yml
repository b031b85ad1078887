models:
  - name: int_domain_prevalence
    description: Prevalence in each domain. One row per domain and cut.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, bmi_at_least]}}
    columns:
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: bmi_at_least, description: '{{ doc("bmi_at_least") }}'}
      - {name: first_bin, description: The first BMI bin at or above the cut.}
      - {name: prevalence, description: '{{ doc("prevalence") }}'}
