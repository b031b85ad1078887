models:
  - name: stg_policies
    description: One row per scenario that is followed over time.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id]}}
    columns:
      - {name: scenario_id, data_type: varchar, description: '{{ doc("scenario_id") }}'}
      - {name: start_year, data_type: integer, description: The first year of its earliest step.}
      - {name: until, data_type: integer, description: The last year that is followed.}
