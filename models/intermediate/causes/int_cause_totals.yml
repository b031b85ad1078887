models:
  - name: int_cause_totals
    description: One row per total of deaths, by sex and for both, and cause.
    data_tests:
      - unique_key: {arguments: {columns: [total_id, sex, cause]}}
    columns:
      - {name: total_id, description: '{{ doc("total_id") }}'}
      - {name: sex, description: NULL for both.}
      - {name: cause, description: '{{ doc("cause_of_death") }}'}
      - name: deaths
        description: The life table's deaths, times the cause's share.
      - {name: has_risks, description: '{{ doc("has_risks") }}'}
      - {name: causes_years, description: '{{ doc("causes_years") }}'}
