# The columns that these tables share.
anchors:
  - &is_risk_approximated
    name: is_risk_approximated
    data_type: boolean
    description: '{{ doc("is_risk_approximated") }}'
  - &is_mortality_approximated
    name: is_mortality_approximated
    data_type: boolean
    description: '{{ doc("mortality_is_approximated") }}'
  - &is_mortality_projected
    name: is_mortality_projected
    data_type: boolean
    description: '{{ doc("is_mortality_projected") }}'
  - &reference_survey_id
    name: reference_survey_id
    data_type: varchar
    description: '{{ doc("reference_survey_id") }}'
  - &year
    name: year
    data_type: integer
    description: The reference survey's year of mortality.

models:
  - name: life_expectancy_differences
    description: >-
      Differences in years of life expectancy lost between subgroups, or between surveys. The
      baseline is another subgroup, the whole survey, or another survey of the same population. Both
      sides use the same relative risks, and the limits come from the difference in each draw. One
      row per sample, baseline, year, risk set, sex and age.
    data_tests:
      - unique_key:
          arguments:
            key: result
            columns: [baseline_survey_id, baseline_subgroup, sex, age]
      - sound_estimate: {arguments: {estimate: years_lost_difference}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - name: baseline_survey_id
        data_type: varchar
        description: '{{ doc("baseline_survey_id") }}'
      - {name: baseline_subgroup, data_type: varchar, description: '{{ doc("baseline_subgroup") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - name: baseline_year
        data_type: integer
        description: >-
          The baseline's year of mortality. It differs from `year` only if the two sides have no
          year of mortality in common.
      - name: life_expectancy_difference
        data_type: double
        description: >-
          This sample's life expectancy minus the baseline's, in years.
      - {name: years_lost, data_type: double, description: '{{ doc("years_lost") }}'}
      - name: baseline_years_lost
        data_type: double
        description: The baseline's years lost.
      - name: years_lost_difference
        data_type: double
        description: >-
          `years_lost` minus `baseline_years_lost`.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `years_lost_difference`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `years_lost_difference`. NULL if nothing was drawn.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - *is_risk_approximated
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - *is_mortality_approximated
      - name: is_mortality_borrowed
        data_type: boolean
        description: Whether either side is a subgroup with no mortality of its own.
      - *is_mortality_projected
      - name: fewest_respondents
        data_type: bigint
        description: '{{ doc("fewest_respondents") }}'
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: life_expectancy_gap_summary
    description: >-
      How much of the reference population's shortfall in life expectancy high BMI explains. The
      shortfall is the mean over the longer-lived populations, each counted once, as in Table 4 of
      Preston and Stokes (2010). One row per year, risk set, sex and age at which any population
      outlives the reference.
    data_tests:
      - unique_key: {arguments: {columns: [reference_survey_id, year, risk_set, sex, age]}}
      - sound_estimate: {arguments: {estimate: share_explained}}
    columns:
      - *reference_survey_id
      - *year
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - name: populations
        data_type: bigint
        description: The number of longer-lived populations.
      - name: gap_years
        data_type: double
        description: >-
          The mean lead of those populations over the reference in life expectancy, in years.
      - name: years_explained
        data_type: double
        description: >-
          The mean years of that lead that high BMI explains.
      - name: share_explained
        data_type: double
        description: >-
          `years_explained` divided by `gap_years`.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `share_explained`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `share_explained`. NULL if nothing was drawn.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - *is_risk_approximated
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - *is_mortality_approximated
      - *is_mortality_projected
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}

  - name: life_expectancy_gaps
    description: >-
      Each population's lead in life expectancy over the reference, and the part that high BMI
      explains. One row per whole survey, BMI measure, year, risk set, sex and age.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [reference_survey_id, sex, age]}}
      - sound_estimate: {arguments: {estimate: years_explained}}
    columns:
      - *reference_survey_id
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - *year
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: comparison_year, data_type: integer, description: '{{ doc("comparison_year") }}'}
      - name: reference_bmi_measure
        data_type: varchar
        description: '{{ doc("reference_bmi_measure") }}'
      - {name: gap_years, data_type: double, description: '{{ doc("gap_years") }}'}
      - name: gap_without_obesity_years
        data_type: double
        description: >-
          The gap that would remain if neither population had high BMI, overweight included.
      - name: share_explained
        data_type: double
        description: >-
          `years_explained` divided by `gap_years`. It can exceed 1. NULL unless the compared
          population outlives the reference.
      - {name: years_explained, data_type: double, description: '{{ doc("years_explained") }}'}
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `years_explained`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `years_explained`. NULL if nothing was drawn.
      - {name: is_in_summary, data_type: boolean, description: '{{ doc("is_in_summary") }}'}
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - *is_risk_approximated
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - *is_mortality_approximated
      - *is_mortality_projected
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: life_expectancy_gaps_by_age
    description: >-
      The years of each gap in life expectancy that high BMI explains, split by age at death. The
      age groups add up to `life_expectancy_gaps`. One row per gap and age group.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [reference_survey_id, sex, age, age_start]}}
      - sound_estimate: {arguments: {estimate: years_explained}}
    columns:
      - *reference_survey_id
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - *year
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("result_age_start") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("age_end") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: is_in_summary, data_type: boolean, description: '{{ doc("is_in_summary") }}'}
      - name: years_explained
        data_type: double
        description: >-
          The reference population's years lost through deaths in the age group, minus the compared
          population's.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `years_explained`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `years_explained`. NULL if nothing was drawn.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - *is_risk_approximated
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - *is_mortality_approximated
      - *is_mortality_projected
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: population_ranks
    description: >-
      Populations ranked by the years of life expectancy that they lose to high BMI. The limits come
      from ranking them in each draw. Populations with self-reported BMI are ranked separately. One
      row per population, year, risk set, sex and age.
    data_tests:
      - unique_key: {arguments: {columns: [population, year, risk_set, sex, age]}}
    columns:
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - name: populations
        data_type: bigint
        description: >-
          The number of populations in the ranking.
      - {name: rank, data_type: bigint, description: 1 for the greatest loss.}
      - {name: rank_lower_95, data_type: bigint, description: '{{ doc("lower_limit") }}'}
      - {name: rank_upper_95, data_type: bigint, description: '{{ doc("upper_limit") }}'}
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - *is_risk_approximated
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - *is_mortality_approximated
      - name: is_mortality_borrowed
        data_type: boolean
        description: '{{ doc("is_mortality_borrowed") }}'
      - *is_mortality_projected
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

unit_tests:
  - name: no_share_is_explained_where_the_reference_does_not_lag
    model: life_expectancy_gaps
    given:
      - input: ref('int_gap_figures')
        rows:
          - {survey_id: ahead, gap_years: 2, years_explained: 0.5}
          - {survey_id: behind, gap_years: -1, years_explained: 0.5}
    expect:
      rows:
        - {survey_id: ahead, gap_without_obesity_years: 1.5, share_explained: 0.25}
        - {survey_id: behind, gap_without_obesity_years: -1.5, share_explained: null}
