models:
  - name: int_death_factors
    description: >-
      How the deaths of a domain vary in the draws, where they do. One row per such domain, period
      and draw.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, period_id, draw]}}
    columns:
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - {name: death_factor, description: Its death rate over that of draw 0.}
      - {name: relative_size, description: '{{ doc("relative_size") }}'}
