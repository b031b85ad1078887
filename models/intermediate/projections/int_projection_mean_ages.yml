models:
  - name: int_projection_mean_ages
    description: >-
      Where the paper's Tables 1 and 2 hold age and sex. One row per projection.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - name: mean_age
        description: >-
          The weighted mean age at 25-84 in the last of the study's cycles, taken as the starting
          age.
      - name: female_share
        description: The weighted share of women among the same people.
