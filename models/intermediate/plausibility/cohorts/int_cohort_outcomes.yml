models:
  - name: int_cohort_outcomes
    description: >-
      What became of a cohort's people. One row per cohort, reason for exclusion and vital status.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, exclusion_reason, died]}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("cohort_id") }}'}
      - {name: exclusion_reason, data_type: varchar, description: NULL for those who are used.}
      - {name: died, data_type: boolean, description: Whether they died during follow-up.}
      - {name: people, data_type: bigint, description: Their number.}
      - {name: summed_age, data_type: double, description: The sum of their ages at the start.}
      - name: usual_deaths
        data_type: double
        description: The deaths that a rich country's rates would give in their follow-up.
