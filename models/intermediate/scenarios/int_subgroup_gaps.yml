models:
  - name: int_subgroup_gaps
    description: >-
      How far each subgroup is behind the one that is best off. One row per result of any other
      subgroup.
    data_tests:
      - unique_key: {arguments: {columns: [result_id]}}
    columns:
      - {name: result_id, description: '{{ doc("result_id") }}'}
      - {name: best_result_id, description: The like result of the subgroup that is best off.}
      - name: gap_in
        description: >-
          `life expectancy` or, where subgroups share death rates, `years lost`.
      - name: gap_years
        description: The gap, which is never negative.
