models:
  - name: int_cause_figures
    description: >-
      Estimates and limits, as lists of three. One row per cause and either total of deaths, by sex
      or not, or result in years.
    data_tests:
      - unique_key: {arguments: {columns: [total_id, sex, result_id, cause]}}
    columns:
      - {name: total_id, description: The total of deaths. NULL in a row of years lost.}
      - name: sex
        description: NULL for both, and in a row of years lost.
      - {name: result_id, description: The result in years. NULL in a row of deaths.}
      - {name: cause, description: '{{ doc("cause_of_death") }}'}
      - name: years_lost
        description: The estimate and its limits, for this cause.
      - name: attributable_deaths
        description: The estimate and its limits, for this cause.
      - name: premature_deaths
        description: The estimate and its limits, for this cause.
      - name: attributable_yll
        description: The estimate and its limits, for this cause.
      - name: share_of_deaths
        description: The estimate and its limits, for this cause.
      - name: standardized_rate
        description: The estimate and its limits, for this cause.
