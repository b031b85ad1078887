models:
  - name: int_policy_figures
    description: >-
      What each policy does. A list is an estimate and its limits. One row per policy, total of
      deaths and calendar year, and one for all its years.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, total_id, calendar_year]}}
    columns:
      - {name: scenario_id, description: '{{ doc("scenario_id") }}'}
      - {name: total_id, description: '{{ doc("total_id") }}'}
      - {name: calendar_year, description: NULL in the row of sums.}
      - {name: people_reached, description: '{{ doc("people_reached") }}'}
      - {name: cost, description: '{{ doc("policy_cost") }}'}
      - {name: deaths_averted, description: '{{ doc("policy_deaths_averted") }}'}
      - {name: life_years_gained, description: '{{ doc("life_years_gained") }}'}
      - name: cumulative_life_years
        description: As in `scenario_years` and `scenario_appraisals`.
      - {name: discounted_cost, description: As in `scenario_years` and `scenario_appraisals`.}
      - name: discounted_life_years
        description: As in `scenario_years` and `scenario_appraisals`.
      - {name: cost_per_life_year, description: As in `scenario_years` and `scenario_appraisals`.}
      - {name: share_without_gain, description: As in `scenario_years` and `scenario_appraisals`.}
