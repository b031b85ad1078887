models:
  - name: int_respondents
    description: >-
      Respondents with their BMI, and again with BMI corrected for misreporting where it can be. One
      row per survey, BMI measure and row of its file.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, bmi_measure, source_row]}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: source_row, description: '{{ doc("source_row") }}'}
      - {name: subgroup, description: '{{ doc("own_subgroup") }}'}
      - {name: replicate_weights, description: '{{ doc("replicate_weights") }}'}
      - {name: is_filtered_out, description: '{{ doc("is_filtered_out") }}'}
      - {name: stratum, description: '{{ doc("stratum") }}'}
      - {name: psu, description: '{{ doc("psu") }}'}
      - {name: survey_weight, description: '{{ doc("survey_weight") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: age
        description: Age in years.
      - {name: is_proxy, description: '{{ doc("is_proxy") }}'}
      - {name: is_pregnant, description: '{{ doc("is_pregnant") }}'}
      - name: is_size_impossible
        description: Whether the BMI rests on a height or weight that no adult has.
      - {name: bmi, description: '{{ doc("bmi") }}'}

unit_tests:
  - name: self_reports_are_corrected_before_bmi_is_formed
    model: int_respondents
    given:
      - input: source('raw', 'samples')
        rows:
          - {survey_id: s, bmi_measure: self_reported, has_bmi_column: false, is_correctable: true}
      - input: ref('misreporting_coefficients')
        format: csv
        rows: |
          quantity,sex,age_start,reported,reported_squared,age,age_squared,constant
          weight_kg,male,50,1,0.001,0.1,-0.001,0.039
          weight_kg,male,18,9,0,0,0,0
          height_m,male,50,0.5,0.25,-0.001,0,-0.05
      - input: ref('stg_respondents')
        rows:
          - {survey_id: s, bmi_measure: self_reported, sex: male, age: 60, height_cm: 180,
             weight_kg: 81}
    expect:
      rows:
        - {bmi_measure: self_reported, bmi: 25}
        # 81 + 6.561 + 6 - 3.6 + 0.039 = 90 kg, and 0.9 + 0.81 - 0.06 - 0.05 = 1.6 m
        - {bmi_measure: corrected, bmi: 35.15625}
