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
