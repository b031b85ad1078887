# The columns that these tables share.
anchors:
  - &lower_limit {data_type: double, description: '{{ doc("lower_limit") }}'}
  - &upper_limit {data_type: double, description: '{{ doc("upper_limit") }}'}
  - &is_risk_approximated
    name: is_risk_approximated
    data_type: boolean
    description: '{{ doc("is_risk_approximated") }}'
  - &is_mortality_approximated
    name: is_mortality_approximated
    data_type: boolean
    description: '{{ doc("mortality_is_approximated") }}'
  - &is_mortality_borrowed
    name: is_mortality_borrowed
    data_type: boolean
    description: '{{ doc("is_mortality_borrowed") }}'
  - &is_mortality_projected
    name: is_mortality_projected
    data_type: boolean
    description: '{{ doc("is_mortality_projected") }}'

models:
  - name: scenario_death_totals
    description: >-
      The deaths that each scenario would avert, for both sexes and all the study's ages together.
      One row per scenario, sample that has counts of deaths, year and risk set.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [scenario_id]}}
      - sound_estimate: {arguments: {estimate: deaths_averted}}
    columns:
      - {name: scenario_id, data_type: varchar, description: '{{ doc("scenario_id") }}'}
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - name: deaths
        data_type: double
        description: Deaths from all causes in the study's age groups, in a year.
      - name: share_of_deaths
        data_type: double
        description: >-
          `deaths_averted` divided by `deaths`.
      - {name: deaths_averted, data_type: double, description: '{{ doc("deaths_averted") }}'}
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `deaths_averted`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `deaths_averted`. NULL if nothing was drawn.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - *is_risk_approximated
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - *is_mortality_approximated
      - *is_mortality_borrowed
      - *is_mortality_projected
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: share_of_deaths_lower_95, <<: *lower_limit}
      - {name: share_of_deaths_upper_95, <<: *upper_limit}
      - name: premature_deaths_averted
        data_type: double
        description: '{{ doc("premature_deaths_averted") }}'
      - {name: premature_deaths_averted_lower_95, <<: *lower_limit}
      - {name: premature_deaths_averted_upper_95, <<: *upper_limit}
      - {name: yll_averted, data_type: double, description: '{{ doc("yll_averted") }}'}
      - {name: yll_averted_lower_95, <<: *lower_limit}
      - {name: yll_averted_upper_95, <<: *upper_limit}
      - name: standardized_rate_averted
        data_type: double
        description: '{{ doc("standardized_rate_averted") }}'
      - {name: standardized_rate_averted_lower_95, <<: *lower_limit}
      - {name: standardized_rate_averted_upper_95, <<: *upper_limit}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: scenario_gaps
    description: >-
      Whether a scenario narrows or widens the gap between each subgroup and the one that is best
      off. One row per scenario, sample of any other subgroup, year, risk set, sex and age.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [scenario_id, sex, age]}}
    columns:
      - {name: scenario_id, data_type: varchar, description: '{{ doc("scenario_id") }}'}
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - name: best_subgroup
        data_type: varchar
        description: The subgroup that is best off before the scenario.
      - name: gap_in
        data_type: varchar
        description: >-
          What the gap is measured in: `life expectancy`, or `years lost` to high BMI where the
          subgroups have no death rates of their own.
      - name: gap_years
        data_type: double
        description: >-
          The years by which this subgroup is behind `best_subgroup` before the scenario.
      - name: change_years
        data_type: double
        description: The change in that gap. It is negative if this subgroup gains more.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `change_years`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `change_years`. NULL if nothing was drawn.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - *is_risk_approximated
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - *is_mortality_approximated
      - *is_mortality_borrowed
      - *is_mortality_projected
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - name: direction
        data_type: varchar
        description: >-
          `narrows`, `widens`, `reverses`, `unchanged`, or `unclear` if the interval holds 0.
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: scenario_impacts
    description: >-
      The life expectancy that each scenario would gain and the deaths that it would avert, by sex.
      They come from the same draws as the years lost. One row per scenario, sample, year, risk set,
      sex and age.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [scenario_id, sex, age]}}
      - sound_estimate: {arguments: {estimate: years_gained}}
    columns:
      - {name: scenario_id, data_type: varchar, description: '{{ doc("scenario_id") }}'}
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: life_expectancy, data_type: double, description: '{{ doc("life_expectancy") }}'}
      - name: deaths_averted
        data_type: double
        description: >-
          The deaths averted in a year in this sex, in all the study's age groups whatever `age` is.
          NULL where the sample has no deaths of its own.
      - name: deaths_averted_lower_95
        data_type: double
        description: The lower 95% limit of `deaths_averted`. NULL if nothing was drawn.
      - name: deaths_averted_upper_95
        data_type: double
        description: The upper 95% limit of `deaths_averted`. NULL if nothing was drawn.
      - {name: years_gained, data_type: double, description: '{{ doc("years_gained") }}'}
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `years_gained`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `years_gained`. NULL if nothing was drawn.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - *is_risk_approximated
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - *is_mortality_approximated
      - *is_mortality_borrowed
      - *is_mortality_projected
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - name: share_of_deaths
        data_type: double
        description: >-
          `deaths_averted` divided by all deaths of this sex in the study's age groups.
      - {name: share_of_deaths_lower_95, <<: *lower_limit}
      - {name: share_of_deaths_upper_95, <<: *upper_limit}
      - name: premature_deaths_averted
        data_type: double
        description: '{{ doc("premature_deaths_averted") }}'
      - {name: premature_deaths_averted_lower_95, <<: *lower_limit}
      - {name: premature_deaths_averted_upper_95, <<: *upper_limit}
      - {name: yll_averted, data_type: double, description: '{{ doc("yll_averted") }}'}
      - {name: yll_averted_lower_95, <<: *lower_limit}
      - {name: yll_averted_upper_95, <<: *upper_limit}
      - name: standardized_rate_averted
        data_type: double
        description: '{{ doc("standardized_rate_averted") }}'
      - {name: standardized_rate_averted_lower_95, <<: *lower_limit}
      - {name: standardized_rate_averted_upper_95, <<: *upper_limit}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: scenarios
    description: What each scenario changes, and in whom. One row per scenario.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id]}}
    columns:
      - {name: scenario_id, data_type: varchar, description: '{{ doc("scenario_id") }}'}
      - name: description
        data_type: varchar
        description: The scenario in words.
      - name: shift_bmi
        data_type: double
        description: The change in BMI, in kg/m2.
      - name: weight_loss_pct
        data_type: double
        description: The weight lost, from 0 to 100.
      - name: cap_bmi
        data_type: double
        description: >-
          The cap on BMI. People at or above it are moved to just below it.
      - name: to_optimum
        data_type: boolean
        description: Whether people are moved to the optimal category.
      - name: distribution_of
        data_type: varchar
        description: >-
          The survey whose distribution of BMI the population takes.
      - name: bmi_at_least
        data_type: double
        description: The lowest BMI that is eligible. NULL for any.
      - name: uptake
        data_type: double
        description: The share of the eligible who change.
      - name: sex
        data_type: varchar
        description: The sex that is eligible. NULL for both.
      - name: age_start
        data_type: integer
        description: The first age that is eligible. NULL for any.
      - name: age_end
        data_type: integer
        description: >-
          The upper bound of the eligible ages, which is not included. NULL if there is none.
      - name: effect_lower_95
        data_type: double
        description: >-
          The lower 95% limit of the change in BMI or weight, if the study gives one.
      - name: effect_upper_95
        data_type: double
        description: >-
          The upper 95% limit of the change in BMI or weight, if the study gives one.
      - name: phase_in_years
        data_type: integer
        description: The years that it takes to reach its whole uptake.
      - name: lag_years
        data_type: integer
        description: >-
          The number of years, after the first, until a change in BMI has its full effect on risk.
      - name: stop_year
        data_type: integer
        description: The first year without the policy. NULL if it goes on.
      - name: cost_per_person_year
        data_type: double
        description: Its cost for each person reached, in each year.
      - name: cost_per_year
        data_type: double
        description: Its further cost in each year that it runs.
      - name: is_cost_illustrative
        data_type: boolean
        description: '{{ doc("is_cost_illustrative") }}'
      - name: start_year
        data_type: integer
        description: Its first year. NULL unless it is a policy over time.
      - {name: until, data_type: integer, description: Its last year.}
      - name: combine
        data_type: varchar
        description: >-
          The ids of the scenarios that this one combines, in order and separated by semicolons.
          Each keeps its own value of any key that the combined scenario does not set.
      - name: subgroups
        data_type: varchar
        description: The subgroups that it reaches, with semicolons between. NULL for everyone.
      - name: hold_bmi_at
        data_type: integer
        description: >-
          For a scenario that holds BMI level, the year whose distribution of BMI each sex and age
          keeps.
      - name: cost_lower_95
        data_type: double
        description: >-
          The lower 95% limit of the costs, as a multiple of the stated costs, if the study gives
          one.
      - name: cost_upper_95
        data_type: double
        description: >-
          The upper 95% limit of the costs, as a multiple of the stated costs, if the study gives
          one.
