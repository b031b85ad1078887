models:
  - name: int_cause_parts
    description: What a fraction by cause is the sum of. One row per such fraction and cause.
    data_tests:
      - unique_key: {arguments: {columns: [fraction_id, cause]}}
    columns:
      - {name: part_id, data_type: integer, description: '{{ doc("part_id") }}'}
      - {name: fraction_id, data_type: integer, description: '{{ doc("fraction_id") }}'}
      - {name: domain_id, data_type: integer, description: '{{ doc("domain_id") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("cause_of_death") }}'}
      - name: schedule_id
        data_type: integer
        description: The risks of the cause. NULL if it has no excess risk.
      - {name: share, data_type: double, description: The cause's share of the group's deaths.}
      - {name: causes_years, data_type: varchar, description: '{{ doc("causes_years") }}'}
      - name: is_in_series
        data_type: boolean
        description: Whether its survey is one of a series.
