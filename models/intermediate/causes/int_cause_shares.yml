models:
  - name: int_cause_shares
    description: >-
      Each cause's share of a group's deaths: the mean over its single ages, weighted by the life
      table's deaths. One row per period, risk set, sex, age group and cause.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, risk_set, sex, age_start, cause]}}
    columns:
      - {name: period_id, data_type: integer, description: '{{ doc("period_id") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("cause_of_death") }}'}
      - {name: causes_years, data_type: varchar, description: '{{ doc("causes_years") }}'}
      - {name: share, data_type: double, description: From 0 to 1. Those of a group add up to 1.}
      - name: mixed_share
        data_type: double
        description: The part of `share` whose label in the file may hold other causes too.
