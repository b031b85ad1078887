models:
  - name: int_policy_comparisons
    description: >-
      Each policy against the next cheaper one that is not dominated. One row per policy that has
      costs, and result.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, result_id]}}

  - name: int_policy_figures
    description: >-
      What each policy does. One row per policy, result and calendar year, and one for all its
      years.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, result_id, calendar_year]}}
    columns:
      - {name: calendar_year, description: NULL in the row of sums.}

  - name: int_policy_people
    description: >-
      The shape of the population that a policy starts from. One row per period, sex and age.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, sex, age]}}
    columns:
      - {name: age, description: A single year of age.}
      - {name: people, description: In proportion to the person-years lived at that age.}
      - name: is_stationary
        description: Whether single ages have no counts, so that the life table's own shape serves.

  - name: int_policy_results
    description: >-
      What the appraisals rest on. One row per policy, sample, year and risk set that it is applied
      to.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [scenario_id]}}
    columns:
      - name: lacks_young_people
        description: Whether people who would reach the study's ages are not counted by single age.

  - name: int_policy_starts
    description: >-
      The results that each policy starts from. One row per policy and result; in a series, only
      one year's.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, result_id]}}
    columns:
      - name: is_followed
        description: Whether its year is not after the policy's first, and its people are counted.

  - name: int_outlook_periods
    description: >-
      The other years that a period's future rests on. One row per period and such year.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, year]}}

  - name: int_outlook_tables
    description: The life tables of those years. One row per table, sex and single age.
    data_tests:
      - unique_key: {arguments: {columns: [table_id, sex, age]}}

  - name: int_policy_causes
    description: >-
      The shares of causes after the pandemic, for a policy that starts from a year in it. One row
      per period, risk set, sex, band of age and cause.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, risk_set, sex, band_start, cause]}}

  - name: int_policy_health
    description: >-
      The share of a year's health that is lost to all causes. One row per period, risk set, sex and
      single age from the study's youngest.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, risk_set, sex, age]}}

  - name: int_policy_parts
    description: >-
      The deaths and illness that policies act on. One row per part that has risks, in a result that
      a policy is followed from.
    data_tests:
      - unique_key: {arguments: {columns: [part_id]}}
    columns:
      - {name: band_scale, description: 'The factor of its band''s borrowed death rate, or 1.'}
      - {name: share_of_deaths, description: Its share of its band's deaths in the baseline.}
      - {name: cost, description: What its treatment costs for each person alive and year.}
      - {name: is_multistate, description: Whether the source has its incidence and prevalence.}
      - name: lacks_illness
        description: Whether its result has cases or healthy years, but none for this cause.

  - name: int_policy_options
    description: >-
      The draws of discounted net costs and gains. One row per policy that has costs, and result.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, result_id]}}

  - name: int_policy_choices
    description: >-
      Net benefits at the study's thresholds and along a curve. One row per result, threshold and
      policy that has costs, or doing nothing.
    data_tests:
      - unique_key: {arguments: {columns: [result_id, threshold, scenario_id]}}
