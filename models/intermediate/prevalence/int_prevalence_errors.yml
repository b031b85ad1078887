models:
  - name: int_prevalence_errors
    description: Each prevalence with its error. One row per estimate and cut.
    data_tests:
      - unique_key: {arguments: {columns: [estimate_id, bmi_at_least]}}
    columns:
      - {name: estimate_id, description: '{{ doc("estimate_id") }}'}
      - {name: mart, description: '{{ doc("mart") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: sex, description: '{{ doc("sex_or_both") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: is_age_standardized, description: '{{ doc("is_age_standardized") }}'}
      - {name: respondents, description: '{{ doc("prevalence_respondents") }}'}
      - {name: bmi_at_least, description: '{{ doc("bmi_at_least") }}'}
      - {name: prevalence, description: '{{ doc("prevalence") }}'}
      - {name: standard_error, description: '{{ doc("standard_error") }}'}
      - {name: degrees_of_freedom, description: '{{ doc("degrees_of_freedom") }}'}
      - {name: simple_error, description: '{{ doc("simple_error") }}'}
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: survey_year, description: '{{ doc("survey_year") }}'}
