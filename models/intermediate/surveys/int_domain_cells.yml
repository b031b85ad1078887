models:
  - name: int_domain_cells
    description: >-
      Cells with their domain and the size of their stratum. One row per domain, own subgroup,
      replicate, stratum, PSU and BMI bin.
    data_tests:
      - unique_key:
          arguments:
            columns: [domain_id, own_subgroup, replicate, stratum, psu, bmi_bin]
    columns:
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: own_subgroup, description: '{{ doc("own_subgroup") }}'}
      - {name: replicate, description: '{{ doc("replicate") }}'}
      - {name: stratum, description: '{{ doc("stratum") }}'}
      - {name: psu, description: '{{ doc("psu") }}'}
      - {name: bmi_bin, description: '{{ doc("bmi_bin") }}'}
      - name: whole_domain_id
        description: The domain of the same measure, sex and age in the whole survey.
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: respondents, description: '{{ doc("respondents") }}'}
      - {name: weight, description: '{{ doc("weight") }}'}
      - {name: squared_weight, description: '{{ doc("squared_weight") }}'}
      - {name: units, description: '{{ doc("units") }}'}
      - {name: sampled_fraction, description: '{{ doc("sampled_fraction") }}'}
      - {name: is_single_psu_adjusted, description: '{{ doc("is_single_psu_adjusted") }}'}
      - {name: degrees_of_freedom, description: '{{ doc("sample_degrees_of_freedom") }}'}
