models:
  - name: stg_respondents
    description: >-
      Respondents with their survey's options. One row per survey, BMI measure and row of its file.
    # A key test would cost more than the reduction. every_row_is_counted finds repeated rows.
    config: {tags: [respondents]}
    columns:
      - {name: sample_id, description: '{{ doc("sample_id") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: has_bmi_column, description: '{{ doc("has_bmi_column") }}'}
      - {name: is_correctable, description: '{{ doc("is_correctable") }}'}
      - {name: bmi_min, description: '{{ doc("bmi_min") }}'}
      - {name: bmi_max, description: '{{ doc("bmi_max") }}'}
      - {name: bmi_steps_per_unit, description: '{{ doc("bmi_steps_per_unit") }}'}
      - {name: exclude_proxies, description: '{{ doc("exclude_proxies") }}'}
      - {name: exclude_pregnant, description: '{{ doc("exclude_pregnant") }}'}
      - {name: has_replicates, description: '{{ doc("has_replicates") }}'}
      - {name: has_psus, description: '{{ doc("has_psus") }}'}
      - {name: source_row, description: '{{ doc("source_row") }}'}
      - {name: subgroup, description: '{{ doc("own_subgroup") }}'}
      - {name: stratum, description: '{{ doc("stratum") }}'}
      - {name: psu, description: '{{ doc("psu") }}'}
      - {name: fpc, description: '{{ doc("fpc") }}'}
      - {name: survey_weight, description: '{{ doc("survey_weight") }}'}
      - {name: replicate_weights, description: '{{ doc("replicate_weights") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: age
        description: Age in years.
      - {name: bmi, description: '{{ doc("bmi") }}'}
      - {name: height_cm, description: '{{ doc("height_cm") }}'}
      - {name: weight_kg, description: '{{ doc("weight_kg") }}'}
      - {name: is_proxy, description: '{{ doc("is_proxy") }}'}
      - {name: is_pregnant, description: '{{ doc("is_pregnant") }}'}
      - {name: is_filtered_out, description: '{{ doc("is_filtered_out") }}'}
