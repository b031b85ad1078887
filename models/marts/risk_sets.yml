models:
  - name: risk_sets
    description: The study's sets of relative risks. One row per risk set.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set]}}
    columns:
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - name: is_headline
        data_type: boolean
        description: Whether it is the study's first that has risks, whose results the build prints.
      - {name: citation, data_type: varchar, description: '{{ doc("citation") }}'}
      - name: description
        data_type: varchar
        description: Whom the set was estimated on, and how firm its figures are.
      - name: is_risk_approximated
        data_type: boolean
        description: '{{ doc("is_risk_approximated") }}'
      - {name: has_risk_error, data_type: boolean, description: '{{ doc("has_risk_error") }}'}
      - name: risk_correlation
        data_type: double
        description: >-
          The correlation between its categories' errors in the draws. NULL for a fitted or
          interpolated set, which is drawn from its full covariance.
      - name: is_simulated
        data_type: boolean
        description: Whether it was fitted on a simulated cohort.
      - {name: is_variant, data_type: boolean, description: '{{ doc("is_variant") }}'}
      - {name: is_inferred, data_type: boolean, description: '{{ doc("is_inferred") }}'}
      - name: is_by_cause
        data_type: boolean
        description: >-
          Whether it has risks for each of several causes of death, and not for all together.
      - {name: marks, data_type: varchar, description: '{{ doc("marks") }}'}
