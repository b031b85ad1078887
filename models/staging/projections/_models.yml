models:
  - name: stg_projection_respondents
    description: >-
      NHANES respondents in their classes of BMI, now and as recalled. One row per projection, cycle
      and person.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, cycle, seqn]}}
    columns:
      - name: is_top_coded
        description: Whether the age is the cycle's highest, which stands for all above it.
      - name: examination_weight
        description: The examination weight, on the scale of a two-year cycle.
      - name: interview_weight
        description: The interview weight, on the scale of a two-year cycle.
      - name: past_class
        description: The class ten years ago, by reported height, corrected for misreporting.
      - {name: past_class_by_measured_height, description: The same by measured height.}
      - name: class_at_25
        description: The class at 25, corrected for misreporting; `obese` is 30 and over.
      - {name: has_smoked, description: Whether the person has smoked 100 cigarettes.}
      - name: years_smoked
        description: Years of smoking before age 40. NULL where they are not known.

unit_tests:
  - name: recalled_bmi_is_scaled_by_the_error_in_reported_bmi
    model: stg_projection_respondents
    given:
      - input: source('raw', 'projection_respondents')
        format: csv
        # Reported BMI is 20 and measured BMI 30, so a recalled BMI is multiplied by 1.5.
        rows: |
          seqn,age,bmi,height_cm,reported_height_cm,reported_weight_kg,weight_10_years_ago_kg,weight_at_25_kg,height_at_25_cm
          1,49,30,180,200,80,80,60,200
          2,50,30,180,200,80,60,60,200
          3,50,30,180,,80,60,60,200
    expect:
      rows:
        - {seqn: 1, past_class: obese1, past_class_by_measured_height: obese2, class_at_25: overweight}
        - {seqn: 2, past_class: normal, past_class_by_measured_height: overweight, class_at_25: normal}
        - {seqn: 3, past_class: null, past_class_by_measured_height: null, class_at_25: null}
  - name: years_smoked_end_at_quitting_or_at_40
    model: stg_projection_respondents
    given:
      - input: source('raw', 'projection_respondents')
        rows:
          - {seqn: 1, age: 60, age_began_smoking: 18, has_quit: false}
          - {seqn: 2, age: 60, age_began_smoking: 18, has_quit: true, years_since_quitting: 30}
          - {seqn: 3, age: 60, age_began_smoking: 18, has_quit: true}
          - {seqn: 4, age: 60, age_began_smoking: 45, has_quit: false}
          - {seqn: 5, age: 60, age_began_smoking: 0, has_quit: true}
    expect:
      rows:
        - {seqn: 1, years_smoked: 22}
        - {seqn: 2, years_smoked: 12}
        - {seqn: 3, years_smoked: null}
        - {seqn: 4, years_smoked: 0}
        - {seqn: 5, years_smoked: 0}
