models:
  - name: int_prevalence_spreads
    description: >-
      What the draws tell of prevalence. One row per cut and either a published table's estimate or
      a pair of estimates.
    data_tests:
      - unique_key: {arguments: {columns: [estimate_id, baseline_id, bmi_at_least]}}
    columns:
      - {name: estimate_id, description: '{{ doc("estimate_id") }}'}
      - name: baseline_id
        description: The estimate that is taken from it. NULL for the estimate alone.
      - {name: bmi_at_least, description: '{{ doc("bmi_at_least") }}'}
      - {name: standard_error, description: The spread of the draws of an estimate alone.}
      - {name: limits, description: The 95% limits of a difference.}
