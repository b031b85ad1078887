models:
  - name: int_age_group_deaths
    description: >-
      Deaths and exposure in a year. One row per period, sex and age group that the source covers
      exactly, or at all where its mortality is approximated.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, sex, age_start]}}

  - name: int_periods
    description: >-
      The population and the last year of each period of mortality, whichever surveys use it. One
      row per period.
    data_tests:
      - unique_key: {arguments: {columns: [period_id]}}

  - name: int_age_weights
    description: >-
      How the deaths and the people of an age group are spread over its ages. One row per period,
      sex and single age.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, sex, age]}, config: {where: period_id < 3}}
    columns:
      - name: years_left
        description: The life expectancy of someone who dies in the middle of that year of age.
      - name: is_whole_group
        description: Whether the life table has every age of the group.

  - name: int_band_deaths
    description: >-
      Each band's share of its age group's deaths and people, and what its deaths cut short. One row
      per period, sex and band of age.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, sex, band_start, band_end]}}
    columns:
      - name: premature_share
        description: The share of the band's deaths that come before `premature_age`.
      - name: years_left
        description: The mean life expectancy at the ages of the band's deaths.

  - name: int_life_tables
    description: Life tables by the HMD protocol. One row per period, sex and age.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, sex, age]}}
    columns:
      - name: age
        description: A single year of age.
      - name: deaths
        description: >-
          Deaths in all the pooled years; of an age group's, this age's estimated part. NULL where
          the source has no counts.
      - name: exposure
        description: Person-years lived in all the pooled years, likewise.

  - name: int_pooled_mortality
    description: Mortality summed over the pooled years. One row per period, sex and range of ages.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, sex, age_start, age_end]}}
    columns:
      - name: age_end
        description: The first age past those that the row covers. NULL if open.
      - name: deaths
        description: Deaths in all the pooled years.
      - name: exposure
        description: Person-years lived in all the pooled years.
      - name: death_rate
        description: The mean of the years' ready-made rates, if the source has them.
      - name: death_probability
        description: The mean of the years' probabilities of dying, if the source has them.

unit_tests:
  - name: pooled_years_are_summed_before_dividing
    model: int_pooled_mortality
    given:
      - input: ref('stg_mortality_periods')
        rows:
          - {survey_id: a, period_id: 1, population: SWE, year: 2006, years_pooled: 2}
          - {survey_id: b, period_id: 1, population: SWE, year: 2006, years_pooled: 2}
      - input: ref('stg_mortality')
        rows:
          - {population: SWE, year: 2004, age_start: 50, deaths: 100, exposure: 100}
          - {population: SWE, year: 2005, age_start: 50, deaths: 3, exposure: 8}
          - {population: SWE, year: 2006, age_start: 50, deaths: 2, exposure: 2}
    expect:
      rows:
        - {deaths: 5, exposure: 10, death_rate: null}
