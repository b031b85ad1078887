models:
  - name: int_strata
    description: The size of the design. One row per survey, BMI measure and stratum.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, bmi_measure, stratum]}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: stratum, description: '{{ doc("stratum") }}'}
      - name: single_psu
        description: The study's rule for a stratum with one unit.
      - {name: units, description: '{{ doc("units") }}'}
      - {name: least_fpc, description: The least `fpc` of its rows.}
      - {name: greatest_fpc, description: The greatest `fpc` of its rows.}
      - {name: is_fpc_a_count, description: Whether `fpc` counts units and is not a fraction.}
      - {name: sampled_fraction, description: '{{ doc("sampled_fraction") }}'}
