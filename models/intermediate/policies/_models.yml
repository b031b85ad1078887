models:
  - name: int_policy_comparisons
    description: >-
      Each policy against the next cheaper one that is not dominated. One row per policy that has
      costs, and result.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, result_id]}}
    columns:
      - name: ratio
        description: The same, whether or not it means anything.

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
