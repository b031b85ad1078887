models:
  - name: stg_respondents
    description: >-
      Respondents, with non-response codes as NULL. One row per survey, BMI measure and row of its
      file.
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
      - {name: is_proxy, description: '{{ doc("is_proxy") }}'}
      - {name: is_pregnant, description: '{{ doc("is_pregnant") }}'}
      - name: age
        description: Age in years.
      - {name: bmi, description: '{{ doc("bmi") }}'}
      - {name: height_cm, description: '{{ doc("height_cm") }}'}
      - {name: weight_kg, description: '{{ doc("weight_kg") }}'}

unit_tests:
  - name: negative_codes_are_not_measurements
    model: stg_respondents
    given:
      - input: source('raw', 'respondents')
        rows:
          - {source_row: 1, age: -9, bmi: -1, height_cm: -2, weight_kg: 0}
          - {source_row: 2, age: 50, bmi: 25, height_cm: 180, weight_kg: 81}
    expect:
      rows:
        - {source_row: 1, age: null, bmi: null, height_cm: null, weight_kg: null}
        - {source_row: 2, age: 50, bmi: 25, height_cm: 180, weight_kg: 81}
