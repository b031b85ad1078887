models:
  - name: int_t_quantiles
    description: Student's t, which DuckDB lacks. One row per number of degrees of freedom in use.
    data_tests:
      - unique_key: {arguments: {columns: [degrees_of_freedom]}}
    columns:
      - {name: degrees_of_freedom, description: '{{ doc("degrees_of_freedom") }}'}
      - name: t_quantile
        description: The 97.5th percentile.
