models:
  - name: stg_projection_respondents
    description: >-
      NHANES respondents in their classes of BMI, now and as recalled. One row per projection, cycle
      and person.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, cycle, seqn]}}
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: cycle, description: '{{ doc("projection_cycle") }}'}
      - {name: seqn, description: '{{ doc("projection_seqn") }}'}
      - {name: stratum, description: '{{ doc("projection_stratum") }}'}
      - {name: psu, description: '{{ doc("projection_psu") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: age
        description: Age in years at the interview.
      - name: is_top_coded
        description: Whether the age is the cycle's highest, which stands for all above it.
      - name: is_pregnant
        description: Whether pregnant at the examination.
      - name: examination_weight
        description: The examination weight, on the scale of a two-year cycle.
      - name: interview_weight
        description: The interview weight, on the scale of a two-year cycle.
      - name: current_class
        description: The class of measured BMI.
      - name: past_class
        description: The class ten years ago, by reported height, corrected for misreporting.
      - name: past_class_by_measured_height
        description: The same by measured height.
      - name: class_at_25
        description: The class at 25, corrected for misreporting; `obese` is 30 and over.
      - name: has_smoked
        description: Whether the person has smoked 100 cigarettes.
      - name: years_smoked
        description: Years of smoking before age 40. NULL where they are not known.
