models:
  - name: int_annual_death_studies
    description: >-
      The populations that Allison's method is applied to. One row per study and risk set.
    data_tests:
      - unique_key: {arguments: {columns: [study_id, risk_set]}}
    columns:
      - {name: study_id, description: '{{ doc("annual_study_id") }}'}
      - {name: risk_set, description: '{{ doc("annual_risk_set") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: adults, description: As in `annual_deaths_attributable`.}
      - {name: total_deaths, description: As in `annual_deaths_attributable`.}
      - {name: age_specific_deaths, description: As in `annual_deaths_attributable`.}
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: interval_includes, description: '{{ doc("interval_includes") }}'}
      - {name: is_mortality_approximated, description: '{{ doc("mortality_is_approximated") }}'}
      - {name: is_reliable, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, description: '{{ doc("is_risk_extended") }}'}
