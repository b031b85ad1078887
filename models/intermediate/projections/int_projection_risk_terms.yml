models:
  - name: int_projection_risk_terms
    description: >-
      The terms for BMI in the models of risk. One row per projection, model and pair of terms.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, model, term, other_term]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - name: source
        description: >-
          `paper`, or the cohort that was fitted. It names the stream of draws.
      - {name: model, description: '{{ doc("projection_model") }}'}
      - {name: term, description: '{{ doc("projection_term") }}'}
      - name: other_term
        description: The second term of the pair.
      - name: estimate
        description: The log relative risk of `term`.
      - name: covariance
        description: The covariance of the two terms.
