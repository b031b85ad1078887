models:
  - name: int_projection_members
    description: >-
      Who is in each sample, and why the others are not. One row per projection, sample, cycle and
      person.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, sample, cycle, seqn]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: sample, description: '{{ doc("projection_sample") }}'}
      - {name: cycle, description: '{{ doc("projection_cycle") }}'}
      - {name: seqn, description: '{{ doc("projection_seqn") }}'}
      - {name: stratum, description: '{{ doc("projection_stratum") }}'}
      - {name: psu, description: '{{ doc("projection_psu") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: is_fit
        description: Whether transitions are fitted to the sample.
      - {name: position, description: '{{ doc("projection_position") }}'}
      - name: category
        description: >-
          The class that the sample counts or starts from or, for smoking, whether the person has
          smoked.
      - name: current_class
        description: The class of measured BMI.
      - name: years_smoked
        description: Years of smoking before age 40.
      - name: weight
        description: The survey weight that the sample uses.
      - name: exclusion
        description: The first reason to leave the person out. NULL for those who are used.
