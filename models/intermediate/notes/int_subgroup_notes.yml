models:
  - name: int_subgroup_notes
    description: >-
      Faults and caveats of subgroups, filters and small populations. One row per survey and
      cause.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, cause]}}
    columns:
      - {name: level, description: '{{ doc("level") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: cause, description: '{{ doc("cause") }}'}
      - {name: remedy, description: '{{ doc("remedy") }}'}
