models:
  - name: int_domain_cells
    description: >-
      Cells with their domain and the size of their stratum. One row per domain, stratum, PSU and
      BMI bin.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, stratum, psu, bmi_bin]}}
    columns:
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: stratum, description: '{{ doc("stratum") }}'}
      - {name: psu, description: '{{ doc("psu") }}'}
      - {name: bmi_bin, description: '{{ doc("bmi_bin") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: respondents, description: '{{ doc("respondents") }}'}
      - {name: weight, description: '{{ doc("weight") }}'}
      - {name: squared_weight, description: '{{ doc("squared_weight") }}'}
      - {name: units, description: '{{ doc("units") }}'}
      - {name: is_single_psu_adjusted, description: '{{ doc("is_single_psu_adjusted") }}'}
