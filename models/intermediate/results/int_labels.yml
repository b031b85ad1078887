models:
  - name: int_labels
    description: What a result rests on. One row per sample and risk set.
    data_tests:
      - unique_key: {arguments: {key: sample, columns: [risk_set]}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: has_sampling_error, description: '{{ doc("has_sampling_error") }}'}
      - {name: has_risk_error, description: '{{ doc("has_risk_error") }}'}
      - {name: interval_includes, description: '{{ doc("interval_includes") }}'}
      - {name: has_borrowing_error, description: '{{ doc("has_borrowing_error") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: series_id, description: '{{ doc("series_id") }}'}
      - {name: survey_year, description: '{{ doc("survey_year") }}'}
