models:
  - name: int_scenario_gains
    description: >-
      What each scenario gains, with limits. One row per scenario and either a result, for its years
      gained, or a total of deaths and a sex, for its deaths averted.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, result_id, total_id, sex, gap_result_id]}}
    columns:
      - {name: scenario_id, description: '{{ doc("scenario_id") }}'}
      - name: result_id
        description: The result whose life expectancy changes. NULL for deaths.
      - name: total_id
        description: The total whose deaths change. NULL for years.
      - name: sex
        description: The sex whose deaths these are. NULL for both sexes, and for years.
      - name: gap_result_id
        description: The result of a subgroup whose gap this row is of. NULL in the other rows.
      - {name: gap_change, description: The estimate and limits of the change in that gap.}
      - {name: years_gained, description: '{{ doc("figure") }}'}
      - {name: attributable_deaths, description: '{{ doc("figure") }}'}
      - {name: premature_deaths, description: '{{ doc("figure") }}'}
      - {name: attributable_yll, description: '{{ doc("figure") }}'}
      - {name: share_of_deaths, description: '{{ doc("figure") }}'}
      - {name: standardized_rate, description: '{{ doc("figure") }}'}
