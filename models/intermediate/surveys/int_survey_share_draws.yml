models:
  - name: int_survey_share_draws
    description: >-
      Bootstrap draws of the BMI distribution of respondents. One row per domain and draw.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, draw]}, config: {where: draw < 2}}
    columns:
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - {name: shares, description: '{{ doc("shares") }}'}
      - {name: is_empty, description: '{{ doc("is_empty") }}'}
      - {name: relative_size, description: '{{ doc("relative_size") }}'}
