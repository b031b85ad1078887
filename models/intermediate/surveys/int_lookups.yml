models:
  - name: int_lookups
    description: Lists that place an age and a BMI without a join. One row.
    data_tests:
      - unique_key: {arguments: {columns: [bmi_edges]}}
    columns:
      - name: age_starts
        description: The age group of each age from 0 to 110, or NULL where it is in none.
      - name: bmi_edges
        description: The edges between the BMI bins, rising.
      - name: bins_by_tenth
        description: >-
          The bin of each tenth of a BMI unit from 0 to 100, or NULL where an edge falls inside it.
