models:
  - name: projections
    description: >-
      What each projection rests on. One row per projection.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id]}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - name: study_order
        data_type: integer
        description: The entry's place among the study's projections, from 1.
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - name: base_cycle
        data_type: varchar
        description: The NHANES cycle that gives the starting population.
      - name: base_year
        data_type: integer
        description: The year in which the projection starts.
      - name: last_year
        data_type: integer
        description: The last whole step of ten years within the study's horizon.
      - name: mortality_year
        data_type: integer
        description: The year of the baseline's death rates.
      - name: risk_cohort_id
        data_type: varchar
        description: >-
          The cohort whose fits give the risks. NULL for the paper's Tables B1 to B3, whose
          intervals use correlations borrowed from NHANES 1999-2018.
      - name: smoking_series
        data_type: varchar
        description: >-
          `supplied` or `nhanes`. NULL where obesity alone is projected.
      - name: smoking_coefficients
        data_type: varchar
        description: '{{ doc("projection_coefficient_source") }}'
      - {name: input_kind, data_type: varchar, description: '{{ doc("projection_input_kind") }}'}
