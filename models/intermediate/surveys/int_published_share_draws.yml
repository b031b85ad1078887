models:
  - name: int_published_share_draws
    description: >-
      Draws of published shares, spread over the study's ages and bins. One row per domain and draw.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, draw]}, config: {where: draw < 2}}
    columns:
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - {name: shares, description: '{{ doc("shares") }}'}
      - {name: is_empty, description: '{{ doc("is_empty") }}'}
      - {name: relative_size, description: '{{ doc("relative_size") }}'}
