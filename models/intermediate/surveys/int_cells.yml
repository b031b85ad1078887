models:
  - name: int_cells
    description: >-
      The respondents who are used, summed. One row per sample, own subgroup, replicate, stratum,
      PSU, sex, age group and BMI bin.
    data_tests:
      - unique_key:
          arguments:
            key: sample
            columns: [own_subgroup, replicate, stratum, psu, sex, age_start, bmi_bin]
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: own_subgroup, description: '{{ doc("own_subgroup") }}'}
      - {name: replicate, description: '{{ doc("replicate") }}'}
      - {name: stratum, description: '{{ doc("stratum") }}'}
      - {name: psu, description: '{{ doc("psu") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: bmi_bin, description: '{{ doc("bmi_bin") }}'}
      - {name: respondents, description: '{{ doc("respondents") }}'}
      - {name: weight, description: '{{ doc("weight") }}'}
      - {name: squared_weight, description: '{{ doc("squared_weight") }}'}
