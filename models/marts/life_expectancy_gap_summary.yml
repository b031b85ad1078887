models:
  - name: life_expectancy_gap_summary
    description: >-
      The mean gap over longer-lived populations, each once, as in Table 4 of Preston and Stokes.
      One row per year, risk set, sex and age at which the reference lags any.
    data_tests:
      - unique_key: {arguments: {columns: [reference_survey_id, year, risk_set, sex, age]}}
      - sound_estimate: {arguments: {estimate: share_explained}}
    columns:
      - name: reference_survey_id
        data_type: varchar
        description: '{{ doc("reference_survey_id") }}'
      - name: year
        data_type: integer
        description: The reference survey's year of mortality.
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - name: populations
        data_type: bigint
        description: The number of longer-lived populations.
      - name: gap_years
        data_type: double
        description: Their mean lead over the reference.
      - name: years_explained
        data_type: double
        description: The mean part of it that obesity explains.
      - name: share_explained
        data_type: double
        description: The ratio of those two means.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `share_explained`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `share_explained`. NULL if nothing was drawn.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - name: is_risk_approximated
        data_type: boolean
        description: '{{ doc("is_risk_approximated") }}'
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - name: is_mortality_approximated
        data_type: boolean
        description: '{{ doc("mortality_is_approximated") }}'
      - name: is_mortality_projected
        data_type: boolean
        description: '{{ doc("is_mortality_projected") }}'
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
