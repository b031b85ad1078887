models:
  - name: int_results
    description: The results for life expectancy. One row per sample, year, risk set, sex and age.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [sex, age]}}
    columns:
      - {name: result_id, description: '{{ doc("result_id") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: years_pooled, description: '{{ doc("years_pooled") }}'}
      - {name: life_expectancy, description: '{{ doc("life_expectancy") }}'}
      - {name: has_sampling_error, description: '{{ doc("has_sampling_error") }}'}
      - {name: has_risk_error, description: '{{ doc("has_risk_error") }}'}
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: interval_includes, description: '{{ doc("interval_includes") }}'}
      - {name: is_mortality_approximated, description: '{{ doc("mortality_is_approximated") }}'}
      - {name: is_mortality_borrowed, description: '{{ doc("is_mortality_borrowed") }}'}
      - {name: is_mortality_projected, description: '{{ doc("is_mortality_projected") }}'}
      - {name: has_death_error, description: '{{ doc("has_death_error") }}'}
      - {name: fewest_respondents, description: '{{ doc("fewest_respondents") }}'}
      - {name: has_borrowing_error, description: '{{ doc("has_borrowing_error") }}'}
      - {name: is_reliable, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, description: '{{ doc("is_risk_extended") }}'}
      - {name: series_id, description: '{{ doc("series_id") }}'}
      - {name: survey_year, description: '{{ doc("survey_year") }}'}
