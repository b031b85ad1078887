models:
  - name: stg_projection_cycles
    description: The NHANES cycles in each sample. One row per projection, sample and cycle.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sample, cycle]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: sample, description: '{{ doc("projection_sample") }}'}
      - {name: cycle, description: '{{ doc("projection_cycle") }}'}
      - {name: cycle_year, description: The year that stands for the cycle.}
      - {name: midpoint, description: The middle of its fieldwork.}
      - {name: period, description: The years of a sample that is a period.}
