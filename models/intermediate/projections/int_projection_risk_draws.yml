models:
  - name: int_projection_risk_draws
    description: >-
      Log relative risks. One row per projection, model and term.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, model, term]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: model, description: '{{ doc("projection_model") }}'}
      - {name: term, description: '{{ doc("projection_term") }}'}
      - {name: draws, description: '{{ doc("projection_draws") }}'}
