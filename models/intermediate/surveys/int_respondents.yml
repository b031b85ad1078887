models:
  - name: int_respondents
    description: >-
      Respondents with their BMI, and again with BMI corrected for misreporting where it can be. One
      row per survey, BMI measure and row of its file.
    # A key test would cost more than the reduction. every_row_is_counted finds repeated rows.
    config: {tags: [respondents]}
    columns:
      - {name: sample_id, description: '{{ doc("sample_id") }}'}
      - {name: is_corrected, description: '{{ doc("is_corrected") }}'}
      - {name: stratum, description: '{{ doc("stratum") }}'}
      - {name: psu, description: '{{ doc("psu") }}'}
      - {name: fpc, description: '{{ doc("fpc") }}'}
      - {name: subgroup, description: '{{ doc("own_subgroup") }}'}
      - {name: is_female, description: '{{ doc("is_female") }}'}
      - {name: is_filtered_out, description: '{{ doc("is_filtered_out") }}'}
      - {name: is_unwanted_proxy, description: '{{ doc("is_unwanted_proxy") }}'}
      - {name: is_unwanted_pregnancy, description: '{{ doc("is_unwanted_pregnancy") }}'}
      - {name: is_size_impossible, description: '{{ doc("is_size_impossible") }}'}
      - {name: survey_weight, description: '{{ doc("survey_weight") }}'}
      - {name: has_replicates, description: '{{ doc("has_replicates") }}'}
      - {name: replicate_weights, description: '{{ doc("replicate_weights") }}'}
      - name: age
        description: Age in years.
      - {name: weight_kg, description: Weight in kilograms. NULL if no BMI is made from it.}
      - {name: height_cm, description: '{{ doc("height_cm") }}'}
      - {name: is_pregnant, description: '{{ doc("is_pregnant") }}'}
      - {name: bmi, description: '{{ doc("bmi") }}'}
      - {name: bmi_min, description: '{{ doc("bmi_min") }}'}
      - {name: bmi_max, description: '{{ doc("bmi_max") }}'}

unit_tests:
  - name: self_reports_are_corrected_before_bmi_is_formed
    model: int_respondents
    given:
      - input: ref('stg_misreporting_coefficients')
        format: csv
        rows: |
          quantity,sex,age_start,reported,reported_squared,age,age_squared,constant
          weight_kg,male,50,1,0.001,0.1,-0.001,0.039
          weight_kg,male,18,9,0,0,0,0
          height_m,male,50,0.5,0.25,-0.001,0,-0.05
      - input: ref('stg_respondents')
        rows:
          - {has_bmi_column: false, is_correctable: true, sex: male, age: 60, height_cm: 180,
             weight_kg: 81}
    expect:
      rows:
        - {is_corrected: false, bmi: 25}
        # 81 + 6.561 + 6 - 3.6 + 0.039 = 90 kg, and 0.9 + 0.81 - 0.06 - 0.05 = 1.6 m
        - {is_corrected: true, bmi: 35.15625}

  - name: negative_codes_are_not_measurements_and_halves_round_up
    model: int_respondents
    given:
      - input: ref('stg_misreporting_coefficients')
        rows: []
      - input: ref('stg_respondents')
        rows:
          - {has_bmi_column: true, age: -9, bmi: -1}
          - {has_bmi_column: false, age: 50, height_cm: -180, weight_kg: 81}
          - {has_bmi_column: true, age: 51, bmi: 29.95, bmi_steps_per_unit: 10}
          - {has_bmi_column: true, age: 52, bmi: 29.94, bmi_steps_per_unit: 10}
    expect:
      rows:
        - {age: null, bmi: null}
        - {age: 50, bmi: null}
        - {age: 51, bmi: 30}
        - {age: 52, bmi: 29.9}
