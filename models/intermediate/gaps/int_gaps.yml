models:
  - name: int_gaps
    description: Each result beside the reference survey's. One row per result that has a match.
    data_tests:
      - unique_key: {arguments: {columns: [result_id]}}
    columns:
      - {name: result_id, description: '{{ doc("result_id") }}'}
      - name: reference_result_id
        description: The reference survey's result.
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: reference_survey_id, description: '{{ doc("reference_survey_id") }}'}
      - {name: reference_bmi_measure, description: '{{ doc("reference_bmi_measure") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: comparison_year, description: '{{ doc("comparison_year") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: gap_years, description: '{{ doc("gap_years") }}'}
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: has_sampling_error, description: '{{ doc("has_sampling_error") }}'}
      - {name: has_risk_error, description: '{{ doc("has_risk_error") }}'}
      - {name: interval_includes, description: '{{ doc("interval_includes") }}'}
      - name: summary_id
        description: The id of the average that the row may count in, within one build.
      - {name: is_in_summary, description: '{{ doc("is_in_summary") }}'}
      - {name: is_mortality_approximated, description: '{{ doc("mortality_is_approximated") }}'}
      - {name: is_mortality_borrowed, description: '{{ doc("is_mortality_borrowed") }}'}
      - {name: is_mortality_projected, description: '{{ doc("is_mortality_projected") }}'}
      - {name: has_death_error, description: '{{ doc("has_death_error") }}'}
      - {name: has_borrowing_error, description: '{{ doc("has_borrowing_error") }}'}
      - {name: is_reliable, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, description: '{{ doc("is_risk_extended") }}'}
      - {name: survey_year, description: '{{ doc("survey_year") }}'}
