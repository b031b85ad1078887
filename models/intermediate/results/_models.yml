models:
  - name: int_best_samples
    description: >-
      The sample that speaks for a population: the reference or else the first, by its best measure
      of BMI. One row per population and year.
    data_tests:
      - unique_key: {arguments: {columns: [population, year]}}

  - name: int_burden
    description: >-
      Attributable deaths, summed within each draw. One row per total, sex and age group, with NULL
      for both sexes and for all ages.
    data_tests:
      - unique_key: {arguments: {columns: [total_id, sex, age_start]}}
    columns:
      - {name: attributable_deaths, description: '{{ doc("figure") }}'}

  - name: int_death_factor_draws
    description: >-
      Chance in the counts of deaths; empty without `random_deaths`. One row per period, sex, age
      group and draw.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, sex, age_start, draw]}}
    columns:
      - name: death_factor
        description: The deaths in the draw, over those observed.

  - name: int_death_factors
    description: >-
      How the deaths of a domain vary in the draws, where they do. One row per such domain, period
      and draw.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, period_id, draw]}}
    columns:
      - {name: death_factor, description: Its death rate over that of draw 0.}
      - {name: relative_size, description: '{{ doc("relative_size") }}'}

  - name: int_death_groups
    description: The deaths that each fraction applies to. One row per fraction and period.
    data_tests:
      - unique_key: {arguments: {columns: [fraction_id, period_id]}}
    columns:
      - name: total_id
        description: The id of the total over sex and age that the row is part of, within one build.
      - name: is_total_whole
        description: Whether the total has both sexes and every age group.
      - name: premature_share
        description: The share of its deaths that come before `premature_age`.
      - name: years_left
        description: The mean life expectancy of those who die, at the middle of their year of age.
      - {name: is_sex_whole, description: Whether its sex has every age group.}

  - name: int_death_totals
    description: Deaths in all age groups. One row per total and sex, with NULL for both.
    data_tests:
      - unique_key: {arguments: {columns: [total_id, sex]}}

  - name: int_domain_deaths
    description: >-
      The deaths from all causes that each BMI distribution is set against. One row per domain and
      period that has them.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, period_id]}}
    columns:
      - {name: is_scaled, description: '{{ doc("is_scaled") }}'}

  - name: int_fraction_draws
    description: Equation 1 of Preston and Stokes. One row per fraction and draw.
    data_tests:
      - unique_key: {arguments: {columns: [fraction_id, draw]}, config: {where: draw < 2}}
    columns:
      - {name: mean_risk, description: A series' mean relative risk of death from all causes.}

  - name: int_fractions
    description: >-
      The fractions to compute. One row per domain and risk set that covers it and, if the set is by
      cause, year of mortality.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, risk_set, mortality_year]}}
    columns:
      - {name: is_in_series, description: Whether its survey is one of a series.}
      - name: cause_period_id
        description: >-
          Under risks by cause, the period whose causes it takes. It then has no schedule.
      - {name: mortality_year, description: The year of that period.}

  - name: int_labels
    description: What a result rests on. One row per sample and risk set.
    data_tests:
      - unique_key: {arguments: {key: sample, columns: [risk_set]}}

  - name: int_period_labels
    description: What a result that uses mortality rests on. One row per sample, year and risk set.
    data_tests:
      - unique_key: {arguments: {key: result}}

  - name: int_result_groups
    description: >-
      The fractions that each result for life expectancy needs. One row per result and age group.
    data_tests:
      - unique_key: {arguments: {columns: [result_id, age_start]}}
    columns:
      - name: place
        description: The age group's number within the result, counted from 1.

  - name: int_results
    description: The results for life expectancy. One row per sample, year, risk set, sex and age.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [sex, age]}}

  - name: int_sample_periods
    description: >-
      The mortality that each survey and subgroup is set against. One row per survey, subgroup and
      year.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, subgroup, year]}}

  - name: int_years_lost_draws
    description: Life expectancy without obesity, less that with it. One row per result and draw.
    data_tests:
      - unique_key: {arguments: {columns: [result_id, draw]}, config: {where: draw < 2}}
    columns:
      - {name: life_expectancy, description: '{{ doc("drawn_life_expectancy") }}'}

unit_tests:
  - name: equation_1
    model: int_fraction_draws
    given:
      - input: ref('int_fractions')
        rows:
          - {fraction_id: 0, domain_id: 1, schedule_id: 1}
          - {fraction_id: 1, domain_id: 2, schedule_id: 1}
          - {fraction_id: 2, domain_id: 1, schedule_id: 2}
      - input: ref('int_share_draws')
        rows:
          - {domain_id: 1, draw: 0, shares: "[0.25, 0.5, 0.25]"}
          - {domain_id: 2, draw: 0, shares: "[0.3, 0.7, 0]"}
      - input: ref('int_bin_risk_draws')
        rows:
          - {schedule_id: 1, draw: 0, risks: "[2, 1, 4]", risks_at_target: "[2, 1, 1]"}
          - {schedule_id: 2, draw: 0, risks: "[1.5, 1, 0.5]", risks_at_target: "[1.5, 1, 1]"}
      - input: ref('int_cause_parts')
        rows:
          - {part_id: 0, fraction_id: 3, share: 0.5}
          - {part_id: 1, fraction_id: 3, share: 0.25}
          - {part_id: 2, fraction_id: 3, share: 0.25}
      - input: ref('int_cause_fraction_draws')
        rows:
          - {part_id: 0, draw: 0, attributable_fraction: 0.5}
          - {part_id: 1, draw: 0, attributable_fraction: 0.25}
    expect:
      rows:
        - {fraction_id: 0, attributable_fraction: 0.375}  # (2 - 1.25) / 2
        - {fraction_id: 1, attributable_fraction: 0}  # nobody is above the optimum
        - {fraction_id: 2, attributable_fraction: -0.125}  # a risk under 1 is not clipped
        - {fraction_id: 3, attributable_fraction: 0.3125}  # the third cause has no excess risk

  - name: only_an_unshared_population_is_a_subgroups_own
    model: int_sample_periods
    given:
      - input: source('raw', 'study')
        rows:
          - {random_deaths: false, draws: 9}
      - input: source('raw', 'surveys')
        rows:
          - {survey_id: s, scale_deaths: false}
      - input: ref('int_samples')
        format: csv
        rows: |
          survey_id,subgroup
          s,all
          s,north
          s,south
          s,east
          s,west
      - input: ref('stg_mortality_periods')
        format: csv
        rows: |
          survey_id,subgroup,period_id,population
          s,all,1,land
          s,north,2,north
          s,east,3,middle
          s,west,3,middle
      - input: ref('int_life_tables')
        rows:
          - {period_id: 1}
          - {period_id: 2}
          - {period_id: 3}
    expect:
      format: csv
      rows: |
        subgroup,population,is_mortality_borrowed
        all,land,false
        north,north,false
        south,land,true
        east,middle,true
        west,middle,true
