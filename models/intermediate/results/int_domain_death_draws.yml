models:
  - name: int_domain_death_draws
    description: >-
      Deaths from all causes, with any chance in their counts and any error in the people that a
      survey's weights count. One row per domain, period and draw.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, period_id, draw]}}
    columns:
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - {name: deaths, description: '{{ doc("deaths") }}'}
