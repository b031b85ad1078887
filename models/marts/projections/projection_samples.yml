models:
  - name: projection_samples
    description: >-
      Who went into each stage; the counts after `rows_read` add up to it. One row per projection,
      sample and cycle.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sample, cycle]}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: sample, data_type: varchar, description: '{{ doc("projection_sample") }}'}
      - {name: cycle, data_type: varchar, description: '{{ doc("projection_cycle") }}'}
      - name: rows_read
        data_type: bigint
        description: The people in the cycle's DEMO file.
      - name: outside_ages
        data_type: bigint
        description: Left out for their age or year of birth.
      - name: unmeasured
        data_type: bigint
        description: Left out for having no examination weight or no measured BMI.
      - name: pregnant
        data_type: bigint
        description: Left out for being pregnant.
      - name: unanswered
        data_type: bigint
        description: >-
          Left out for lacking an answer on height, weight or smoking that the sample needs.
      - name: respondents
        data_type: bigint
        description: The people used.
