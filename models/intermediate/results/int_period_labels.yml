models:
  - name: int_period_labels
    description: What a result that uses mortality rests on. One row per sample, year and risk set.
    data_tests:
      - unique_key: {arguments: {key: result}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: years_pooled, description: '{{ doc("years_pooled") }}'}
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: interval_includes, description: '{{ doc("interval_includes") }}'}
      - {name: is_mortality_approximated, description: '{{ doc("mortality_is_approximated") }}'}
      - {name: is_mortality_borrowed, description: '{{ doc("is_mortality_borrowed") }}'}
      - {name: is_mortality_projected, description: '{{ doc("is_mortality_projected") }}'}
      - {name: has_sampling_error, description: '{{ doc("has_sampling_error") }}'}
      - {name: has_risk_error, description: '{{ doc("has_risk_error") }}'}
      - {name: has_death_error, description: '{{ doc("has_death_error") }}'}
      - {name: has_borrowing_error, description: '{{ doc("has_borrowing_error") }}'}
      - {name: is_scaled, description: '{{ doc("is_scaled") }}'}
      - {name: series_id, description: '{{ doc("series_id") }}'}
      - {name: survey_year, description: '{{ doc("survey_year") }}'}
