models:
  - name: int_sample_periods
    description: >-
      The mortality that each survey and subgroup is set against. One row per survey, subgroup and
      year.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, subgroup, year]}}
    columns:
      - name: is_size_in_doubt
        description: >-
          Whether its weights count only a part of the population, and the study does not say
          whose deaths to count. It then has none.

  - name: int_counted_people
    description: >-
      The people that a survey's weights count, beside the population of its mortality. One row per
      survey of respondents, and per subgroup for which the study names a population.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, subgroup]}}
    columns:
      - {name: years_later, description: The years from the survey to the mortality.}
      - name: death_ratio
        description: >-
          The deaths of the people that the weights count, at the population's death rates, over the
          population's own deaths.
      - {name: is_partial, description: Whether the weights count under half of the population.}

  - name: int_domain_deaths
    description: >-
      The deaths from all causes that each BMI distribution is set against. One row per domain and
      period that has them.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, period_id]}}
    columns:
      - {name: is_scaled, description: '{{ doc("is_scaled") }}'}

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

unit_tests:
  - name: only_an_unshared_population_is_a_subgroups_own
    model: int_sample_periods
    given:
      - input: source('raw', 'study')
        rows:
          - {random_deaths: false, draws: 9}
      - input: source('raw', 'surveys')
        rows:
          - {survey_id: s, scale_deaths: false}
      - input: ref('int_counted_people')
        rows: []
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
