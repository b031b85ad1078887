# The columns that these tables share.
anchors:
  - &lower_limit {data_type: double, description: '{{ doc("lower_limit") }}'}
  - &upper_limit {data_type: double, description: '{{ doc("upper_limit") }}'}

models:
  - name: scenario_appraisals
    description: >-
      A policy over all its years, against doing nothing and against the other policies. One row per
      policy, sample, year of mortality and risk set.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [scenario_id]}}
    columns:
      - {name: scenario_id, data_type: varchar, description: '{{ doc("scenario_id") }}'}
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - name: start_year
        data_type: integer
        description: The policy's first year, to which it is discounted.
      - {name: until, data_type: integer, description: The last year that is counted.}
      - name: discount_rate
        data_type: double
        description: The yearly rate of discount, as a share.
      - name: mortality_decline_pct
        data_type: double
        description: The yearly fall in death rates, with and without the policy.
      - {name: people_reached, data_type: double, description: '{{ doc("people_reached") }}'}
      - {name: cost, data_type: double, description: '{{ doc("policy_cost") }}'}
      - name: discounted_cost
        data_type: double
        description: That cost, discounted.
      - {name: deaths_averted, data_type: double, description: '{{ doc("policy_deaths_averted") }}'}
      - {name: deaths_averted_lower_95, <<: *lower_limit}
      - {name: deaths_averted_upper_95, <<: *upper_limit}
      - {name: life_years_gained, data_type: double, description: '{{ doc("life_years_gained") }}'}
      - {name: life_years_gained_lower_95, <<: *lower_limit}
      - {name: life_years_gained_upper_95, <<: *upper_limit}
      - name: discounted_life_years
        data_type: double
        description: Those life-years, discounted.
      - {name: discounted_life_years_lower_95, <<: *lower_limit}
      - {name: discounted_life_years_upper_95, <<: *upper_limit}
      - name: cost_per_life_year
        data_type: double
        description: >-
          Discounted cost over discounted life-years, within each draw. NULL if nothing is gained.
          It has no upper limit if over 2.5% of the draws gain nothing.
      - {name: cost_per_life_year_lower_95, <<: *lower_limit}
      - {name: cost_per_life_year_upper_95, <<: *upper_limit}
      - name: share_without_gain
        data_type: double
        description: The share of the draws in which it gains no life-years.
      - name: incremental_cost_per_life_year
        data_type: double
        description: The same ratio for the step up from `compared_with`. NULL if it is dominated.
      - name: compared_with
        data_type: varchar
        description: >-
          The next cheaper policy with the same `until` that is not dominated. NULL if that is doing
          nothing.
      - name: is_dominated
        data_type: boolean
        description: >-
          Whether another policy, or a mix of two, gains as much for less. NULL without costs.
      - name: dominance
        data_type: varchar
        description: >-
          `strong` if one other policy or doing nothing does that, `extended` if only a mix does.
      - name: is_cost_illustrative
        data_type: boolean
        description: '{{ doc("is_cost_illustrative") }}'
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - name: is_risk_approximated
        data_type: boolean
        description: '{{ doc("is_risk_approximated") }}'
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - name: is_mortality_approximated
        data_type: boolean
        description: '{{ doc("mortality_is_approximated") }}'
      - name: is_mortality_borrowed
        data_type: boolean
        description: '{{ doc("is_mortality_borrowed") }}'
      - name: is_mortality_projected
        data_type: boolean
        description: '{{ doc("is_mortality_projected") }}'
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: scenario_years
    description: >-
      A policy year by year, for both sexes, against the same population without it. One row per
      policy, sample, year of mortality, risk set and calendar year.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [scenario_id, calendar_year]}}
    columns:
      - {name: scenario_id, data_type: varchar, description: '{{ doc("scenario_id") }}'}
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - name: calendar_year
        data_type: integer
        description: A year from the policy's `start_year` to its `until`.
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: people_reached, data_type: double, description: '{{ doc("people_reached") }}'}
      - {name: cost, data_type: double, description: '{{ doc("policy_cost") }}'}
      - {name: deaths_averted, data_type: double, description: '{{ doc("policy_deaths_averted") }}'}
      - {name: deaths_averted_lower_95, <<: *lower_limit}
      - {name: deaths_averted_upper_95, <<: *upper_limit}
      - {name: life_years_gained, data_type: double, description: '{{ doc("life_years_gained") }}'}
      - {name: life_years_gained_lower_95, <<: *lower_limit}
      - {name: life_years_gained_upper_95, <<: *upper_limit}
      - name: cumulative_life_years
        data_type: double
        description: Life-years gained from the start to the end of this year.
      - {name: cumulative_life_years_lower_95, <<: *lower_limit}
      - {name: cumulative_life_years_upper_95, <<: *upper_limit}
      - name: is_cost_illustrative
        data_type: boolean
        description: '{{ doc("is_cost_illustrative") }}'
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - name: is_risk_approximated
        data_type: boolean
        description: '{{ doc("is_risk_approximated") }}'
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - name: is_mortality_approximated
        data_type: boolean
        description: '{{ doc("mortality_is_approximated") }}'
      - name: is_mortality_borrowed
        data_type: boolean
        description: '{{ doc("is_mortality_borrowed") }}'
      - name: is_mortality_projected
        data_type: boolean
        description: '{{ doc("is_mortality_projected") }}'
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}
