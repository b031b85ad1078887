models:
  - name: int_placed_respondents
    description: >-
      Respondents in their age group and BMI bin. One row per survey, BMI measure and row of its
      file.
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
      - name: is_age_missing
        description: Whether the age is missing.
      - name: is_weight_zero
        description: Whether the survey weight is 0. NULL if it is missing.
      - name: is_bmi_out_of_range
        description: Whether the BMI is outside the survey's range. NULL if it is missing.
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: bmi_bin, description: '{{ doc("bmi_bin") }}'}

unit_tests:
  - name: a_range_includes_its_lower_edge_even_inside_a_tenth
    model: int_placed_respondents
    given:
      - input: ref('int_lookups')
        rows:
          - {age_starts: '[NULL, 1]', bmi_edges: '[0.1, 0.25]', bins_by_tenth: '[0, 1, NULL, 2]'}
      - input: ref('int_respondents')
        rows:
          - {age: 0.9, bmi: 0.099999, bmi_min: 0.1, bmi_max: 0.25}
          - {age: 1, bmi: 0.1, bmi_min: 0.1, bmi_max: 0.25}
          - {age: 1.9, bmi: 0.249999, bmi_min: 0.1, bmi_max: 0.25}
          - {age: 1, bmi: 0.25, bmi_min: 0.1, bmi_max: 0.25}
          - {age: null, bmi: 0.3, bmi_min: 0.1, bmi_max: 0.25}
    expect:
      rows:
        - {age_start: null, bmi_bin: 0, is_bmi_out_of_range: true}
        - {age_start: 1, bmi_bin: 1, is_bmi_out_of_range: false}
        - {age_start: 1, bmi_bin: 1, is_bmi_out_of_range: false}
        - {age_start: 1, bmi_bin: 2, is_bmi_out_of_range: false}
        - {age_start: null, bmi_bin: 2, is_bmi_out_of_range: true}
