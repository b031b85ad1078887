models:
  - name: int_prevalence_quantiles
    description: >-
      What needs Student's t or the beta distribution, which DuckDB lacks. One row per estimate from
      respondents and cut.
    data_tests:
      - unique_key: {arguments: {columns: [estimate_id, bmi_at_least]}}
    columns:
      - {name: estimate_id, description: '{{ doc("estimate_id") }}'}
      - {name: bmi_at_least, description: '{{ doc("bmi_at_least") }}'}
      - name: t_quantile
        description: The 97.5th percentile of Student's t. NULL without degrees of freedom.
      - {name: effective_sample_size, description: '{{ doc("effective_sample_size") }}'}
      - {name: korn_graubard_lower_95, description: '{{ doc("korn_graubard_lower_95") }}'}
      - {name: korn_graubard_upper_95, description: '{{ doc("korn_graubard_upper_95") }}'}
