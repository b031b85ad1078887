models:
  - name: int_replicate_variances
    description: >-
      Errors from a survey's own replicate weights, taken about the full estimate. One row per
      estimate of such a survey and cut.
    data_tests:
      - unique_key: {arguments: {columns: [estimate_id, bmi_at_least]}}
    columns:
      - {name: estimate_id, description: '{{ doc("estimate_id") }}'}
      - {name: bmi_at_least, description: '{{ doc("bmi_at_least") }}'}
      - {name: standard_error, description: '{{ doc("standard_error") }}'}
      - {name: degrees_of_freedom, description: '{{ doc("degrees_of_freedom") }}'}
