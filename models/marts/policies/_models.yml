# The columns that these tables share.
anchors:
  - &lower_limit {data_type: double, description: '{{ doc("lower_limit") }}'}
  - &upper_limit {data_type: double, description: '{{ doc("upper_limit") }}'}

models:
  - name: scenario_appraisals
    description: >-
      The costs, health gains and cost-effectiveness of each policy over all its years. Each policy
      is compared with doing nothing and with the other policies. One row per policy, sample, year
      of mortality and risk set.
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
        description: >-
          The policy's first year. Costs and health are discounted to this year.
      - name: until
        data_type: integer
        with which the plain sums end.: 
        description: >-
          The policy's last year. Totals end with this year, except the lifetime and discounted
          ones, which end with `follow_until`.
      - name: discount_rate
        data_type: double
        description: The yearly rate at which costs are discounted, as a share.
      - name: mortality_decline_pct
        data_type: double
        description: >-
          The yearly fall in death rates, with and without the policy. NULL if the baseline takes a
          projection's rates.
      - {name: people_reached, data_type: double, description: '{{ doc("people_reached") }}'}
      - {name: cost, data_type: double, description: '{{ doc("policy_cost") }}'}
      - name: discounted_cost
        data_type: double
        description: >-
          The policy's cost, discounted to `start_year`.
      - {name: deaths_averted, data_type: double, description: '{{ doc("policy_deaths_averted") }}'}
      - {name: deaths_averted_lower_95, <<: *lower_limit}
      - {name: deaths_averted_upper_95, <<: *upper_limit}
      - {name: life_years_gained, data_type: double, description: '{{ doc("life_years_gained") }}'}
      - {name: life_years_gained_lower_95, <<: *lower_limit}
      - {name: life_years_gained_upper_95, <<: *upper_limit}
      - name: discounted_life_years
        data_type: double
        description: The life-years gained in all the years followed, discounted.
      - {name: discounted_life_years_lower_95, <<: *lower_limit}
      - {name: discounted_life_years_upper_95, <<: *upper_limit}
      - name: cost_per_life_year
        data_type: double
        description: >-
          `net_cost` divided by `discounted_life_years`, compared with doing nothing. NULL if the
          policy gains no life-years or saves money. In the interval, a draw that gains life-years
          and saves money counts as 0, and there is no upper limit if more than 2.5% of the draws
          gain nothing.
      - {name: cost_per_life_year_lower_95, <<: *lower_limit}
      - {name: cost_per_life_year_upper_95, <<: *upper_limit}
      - name: share_without_gain
        data_type: double
        description: >-
          The share of the draws in which the policy gains no life-years.
      - name: incremental_cost_per_life_year
        data_type: double
        description: >-
          The incremental cost-effectiveness ratio (ICER): the extra net cost per extra discounted
          life-year, against `compared_with`. NULL if the policy is dominated or is the cheapest
          choice.
      - name: compared_with
        data_type: varchar
        description: >-
          The next cheaper policy that is not dominated. NULL if that is doing nothing.
      - name: is_dominated
        data_type: boolean
        description: >-
          Whether another policy, or a mix of two, gains as much for less. NULL without costs.
      - name: dominance
        data_type: varchar
        description: >-
          How the policy is dominated: `strong` if one other policy, or doing nothing, gains as much
          for less, and `extended` if only a mix of two does. NULL if it is not dominated.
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
      - name: follow_until
        data_type: integer
        description: >-
          The last year that the lifetime and discounted figures count. NULL if everyone alive in
          `until` is followed to death.
      - name: health_discount_rate
        data_type: double
        description: >-
          The yearly rate at which life-years and healthy years are discounted.
      - name: currency
        data_type: varchar
        description: >-
          The currency of the costs, if the study names one.
      - name: bmi_trend
        data_type: varchar
        description: >-
          `forecast` if BMI follows its trend in the baseline, or `level` if each age keeps the BMI
          that it had in the survey.
      - name: has_projected_people
        data_type: boolean
        description: >-
          Whether the baseline takes its births and migration from a population projection. If not,
          births are constant and there is no migration.
      - name: illness_model
        data_type: varchar
        description: >-
          How the policy acts on disease. It is `multistate` if the policy lowers incidence and a
          multistate life table gives prevalence and deaths, `direct` if it lowers deaths and
          illness directly, and `mixed` if that differs by disease.
      - name: multistate_diseases
        data_type: varchar
        description: >-
          The diseases that go through the multistate model, with semicolons between.
      - name: health_unit
        data_type: varchar
        description: >-
          What the healthy years are: `healthy year` if they come from disability, and `QALY` if
          from utilities. NULL if there are none.
      - {name: discounted_cost_lower_95, <<: *lower_limit}
      - {name: discounted_cost_upper_95, <<: *upper_limit}
      - name: healthy_years_gained
        data_type: double
        description: '{{ doc("healthy_years_gained") }}'
      - {name: healthy_years_gained_lower_95, <<: *lower_limit}
      - {name: healthy_years_gained_upper_95, <<: *upper_limit}
      - {name: cases_averted, data_type: double, description: '{{ doc("cases_averted") }}'}
      - {name: cases_averted_lower_95, <<: *lower_limit}
      - {name: cases_averted_upper_95, <<: *upper_limit}
      - {name: costs_saved, data_type: double, description: '{{ doc("costs_saved") }}'}
      - {name: costs_saved_lower_95, <<: *lower_limit}
      - {name: costs_saved_upper_95, <<: *upper_limit}
      - name: lifetime_life_years
        data_type: double
        description: >-
          Life-years gained in all the years followed, and not discounted.
      - {name: lifetime_life_years_lower_95, <<: *lower_limit}
      - {name: lifetime_life_years_upper_95, <<: *upper_limit}
      - name: lifetime_healthy_years
        data_type: double
        description: >-
          Healthy years gained in all the years followed, and not discounted.
      - {name: lifetime_healthy_years_lower_95, <<: *lower_limit}
      - {name: lifetime_healthy_years_upper_95, <<: *upper_limit}
      - name: discounted_healthy_years
        data_type: double
        description: >-
          The healthy years gained in all the years followed, discounted.
      - {name: discounted_healthy_years_lower_95, <<: *lower_limit}
      - {name: discounted_healthy_years_upper_95, <<: *upper_limit}
      - name: discounted_costs_saved
        data_type: double
        description: >-
          The costs of treatment saved in all the years followed, discounted.
      - {name: discounted_costs_saved_lower_95, <<: *lower_limit}
      - {name: discounted_costs_saved_upper_95, <<: *upper_limit}
      - name: net_cost
        data_type: double
        description: >-
          `discounted_cost` less any `discounted_costs_saved`. NULL if the policy states no cost.
      - {name: net_cost_lower_95, <<: *lower_limit}
      - {name: net_cost_upper_95, <<: *upper_limit}
      - name: cost_per_healthy_year
        data_type: double
        description: >-
          `net_cost` divided by `discounted_healthy_years`, under the same rules as
          `cost_per_life_year`.
      - {name: cost_per_healthy_year_lower_95, <<: *lower_limit}
      - {name: cost_per_healthy_year_upper_95, <<: *upper_limit}
      - {name: incremental_cost_per_life_year_lower_95, <<: *lower_limit}
      - {name: incremental_cost_per_life_year_upper_95, <<: *upper_limit}
      - name: incremental_cost_per_healthy_year
        data_type: double
        description: >-
          The incremental cost-effectiveness ratio (ICER): the extra net cost per extra discounted
          healthy year, against `compared_with`. NULL if the policy is dominated or is the cheapest
          choice.
      - {name: incremental_cost_per_healthy_year_lower_95, <<: *lower_limit}
      - {name: incremental_cost_per_healthy_year_upper_95, <<: *upper_limit}
      - name: is_dominant
        data_type: boolean
        description: >-
          Whether the policy both saves money and gains health, compared with doing nothing. NULL if
          it states no cost.
      - name: share_dominant
        data_type: double
        description: >-
          The share of the draws in which the policy both saves money and gains health.
      - {name: marks, data_type: varchar, description: '{{ doc("marks") }}'}

  - name: scenario_years
    description: >-
      The effects of each policy year by year, for both sexes together. They are measured against
      the same population without the policy. One row per policy, sample, year of mortality, risk
      set and calendar year.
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
      - name: baseline_people
        data_type: double
        description: >-
          The people of the study's ages without the policy, in person-years.
      - name: baseline_deaths
        data_type: double
        description: >-
          Deaths from all causes at the study's ages without the policy.
      - name: baseline_obesity_prevalence
        data_type: double
        description: >-
          The share of people at the study's ages who have a BMI of 30 or more without the policy.
      - {name: baseline_obesity_prevalence_lower_95, <<: *lower_limit}
      - {name: baseline_obesity_prevalence_upper_95, <<: *upper_limit}
      - name: obesity_prevalence
        data_type: double
        description: >-
          The share of people at the study's ages who have a BMI of 30 or more with the policy.
      - {name: obesity_prevalence_lower_95, <<: *lower_limit}
      - {name: obesity_prevalence_upper_95, <<: *upper_limit}
      - name: healthy_years_gained
        data_type: double
        description: '{{ doc("healthy_years_gained") }}'
      - {name: healthy_years_gained_lower_95, <<: *lower_limit}
      - {name: healthy_years_gained_upper_95, <<: *upper_limit}
      - {name: cases_averted, data_type: double, description: '{{ doc("cases_averted") }}'}
      - {name: cases_averted_lower_95, <<: *lower_limit}
      - {name: cases_averted_upper_95, <<: *upper_limit}
      - {name: costs_saved, data_type: double, description: '{{ doc("costs_saved") }}'}
      - {name: costs_saved_lower_95, <<: *lower_limit}
      - {name: costs_saved_upper_95, <<: *upper_limit}
      - {name: marks, data_type: varchar, description: '{{ doc("marks") }}'}

  - name: scenario_choices
    description: >-
      Which policy is the best choice at each willingness to pay in the study's `thresholds`. One
      row per sample, year of mortality, risk set, threshold and policy that has costs, or doing
      nothing.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [threshold, scenario_id]}}
    columns: &choices
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - name: threshold
        data_type: double
        description: >-
          The willingness to pay for one `health_unit`, in the study's currency.
      - name: scenario_id
        data_type: varchar
        description: >-
          The policy's id in the study, or NULL for doing nothing.
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - name: health_unit
        data_type: varchar
        description: >-
          What the threshold is for: `healthy year`, `QALY` or, lacking those, `life-year`.
      - name: net_benefit
        data_type: double
        description: >-
          The net monetary benefit: the threshold times the discounted gain in health, minus the net
          cost. Both are discounted to the first year in which any policy with costs starts.
      - {name: net_benefit_lower_95, <<: *lower_limit}
      - {name: net_benefit_upper_95, <<: *upper_limit}
      - name: is_best
        data_type: boolean
        description: >-
          Whether no other choice has a greater estimate of net benefit.
      - name: probability_best
        data_type: double
        description: >-
          The share of the draws in which it has the greatest net benefit. NULL if no error is
          drawn.
      - {name: marks, data_type: varchar, description: '{{ doc("marks") }}'}
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: scenario_acceptability
    description: >-
      The cost-effectiveness acceptability curves of the policies. It repeats `scenario_choices` at
      evenly spaced thresholds from 0. One row per sample, year of mortality, risk set, threshold
      and policy that has costs, or doing nothing.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [threshold, scenario_id]}}
    columns: *choices

  - name: scenario_draws
    description: >-
      Each policy's net cost and gain in each draw, for a cost-effectiveness plane. It holds the
      estimate and the first 200 draws. One row per policy that has costs, sample, year of
      mortality, risk set and draw.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [scenario_id, draw]}}
    columns:
      - {name: scenario_id, data_type: varchar, description: '{{ doc("scenario_id") }}'}
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - name: draw
        data_type: integer
        description: >-
          The draw's number. Draw 0 is the estimate.
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - name: net_cost
        data_type: double
        description: >-
          The discounted cost, less any treatment saved.
      - name: discounted_life_years
        data_type: double
        description: >-
          The discounted life-years gained.
      - name: discounted_healthy_years
        data_type: double
        description: >-
          The discounted healthy years or QALYs gained, if the study has any.
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}
      - {name: marks, data_type: varchar, description: '{{ doc("marks") }}'}
