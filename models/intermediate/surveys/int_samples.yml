models:
  - name: int_samples
    description: What each survey offers. One row per survey, subgroup and BMI measure.
    data_tests:
      - unique_key: {arguments: {key: sample}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: rows_read, description: As in `samples`.}
      - {name: respondents, description: As in `samples`.}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: has_sampling_error, description: '{{ doc("has_sampling_error") }}'}
      - {name: degrees_of_freedom, description: '{{ doc("sample_degrees_of_freedom") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: series_id, description: '{{ doc("series_id") }}'}
      - {name: survey_year, description: '{{ doc("survey_year") }}'}
      - {name: is_reference, description: '{{ doc("is_reference") }}'}
      - {name: grouping, description: '{{ doc("grouping") }}'}
