models:
  - name: stg_projection_risks
    description: The paper's Tables B1 to B3. One row per model and pair of BMI terms.
    data_tests:
      - unique_key: {arguments: {columns: [model, term, other_term]}}
    columns:
      - {name: model, description: '{{ doc("projection_model") }}'}
      - {name: term, description: '{{ doc("projection_term") }}'}
      - {name: other_term, description: The term that it is paired with.}
      - {name: estimate, description: The coefficient of `term`.}
      - {name: covariance, description: The covariance of the two coefficients.}
