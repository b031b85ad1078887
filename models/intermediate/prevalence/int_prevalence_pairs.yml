models:
  - name: int_prevalence_pairs
    description: The prevalences that are subtracted. One row per pair of estimates.
    data_tests:
      - unique_key: {arguments: {columns: [estimate_id, baseline_id]}}
    columns:
      - {name: estimate_id, description: '{{ doc("estimate_id") }}'}
      - {name: baseline_id, description: The estimate that is taken from it.}
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
