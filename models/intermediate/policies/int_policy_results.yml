models:
  - name: int_policy_results
    description: >-
      What the appraisals rest on. One row per policy, sample, year and risk set that it is applied
      to.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [scenario_id]}}
    columns:
      - {name: scenario_id, description: '{{ doc("scenario_id") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: total_id, description: Its total of deaths. NULL if it has no counts.}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: survey_year, description: '{{ doc("survey_year") }}'}
      - {name: start_year, description: As in `scenarios`.}
      - {name: until, description: As in `scenarios`.}
      - name: lacks_young_people
        description: Whether people who would reach the study's ages are not counted by single age.
      - {name: is_cost_illustrative, description: '{{ doc("is_cost_illustrative") }}'}
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: interval_includes, description: '{{ doc("interval_includes") }}'}
      - {name: is_mortality_approximated, description: '{{ doc("mortality_is_approximated") }}'}
      - {name: is_mortality_borrowed, description: '{{ doc("is_mortality_borrowed") }}'}
      - {name: is_mortality_projected, description: '{{ doc("is_mortality_projected") }}'}
      - {name: is_reliable, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, description: '{{ doc("is_risk_extended") }}'}
