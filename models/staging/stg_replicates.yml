models:
  - name: stg_replicates
    description: The replicate weights that surveys supply. One row per sample and replicate.
    data_tests:
      - unique_key: {arguments: {columns: [sample_id, replicate]}}
    columns:
      - {name: sample_id, description: '{{ doc("sample_id") }}'}
      - {name: replicate, description: '{{ doc("replicate") }}'}
