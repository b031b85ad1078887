models:
  - name: int_fractions
    description: >-
      The fractions to compute. One row per domain and risk set that covers it and, if the set is by
      cause, year of mortality.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, risk_set, mortality_year]}}
    columns:
      - {name: fraction_id, description: '{{ doc("fraction_id") }}'}
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: respondents, description: '{{ doc("prevalence_respondents") }}'}
      - {name: is_reliable, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, description: '{{ doc("is_risk_extended") }}'}
      - {name: is_in_series, description: Whether its survey is one of a series.}
      - name: cause_period_id
        description: >-
          Under risks by cause, the period whose causes it takes. It then has no schedule.
      - {name: mortality_year, description: The year of that period.}
