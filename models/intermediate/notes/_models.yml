models:
  - name: int_comparison_notes
    description: Caveats on gaps and deaths. One row per survey and cause.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, cause]}}

  - name: int_death_notes
    description: >-
      Where a survey and the deaths that it is set against do not fit. One row per subject and
      cause.
    data_tests:
      - unique_key: {arguments: {columns: [subject, cause]}}

  - name: int_fpc_notes
    description: Faults in the finite population corrections. One row per subject and cause.
    data_tests:
      - unique_key: {arguments: {columns: [subject, cause]}}

  - name: int_risk_notes
    description: Caveats on the risk sets. One row per risk set and cause.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set, cause]}}

  - name: int_small_cell_notes
    description: Groups that could give a person away. One row per subject and cause.
    data_tests:
      - unique_key: {arguments: {columns: [subject, cause]}}

  - name: int_subgroup_notes
    description: >-
      Faults and caveats of subgroups, filters and small populations. One row per survey and
      cause.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, cause]}}

  - name: int_survey_notes
    description: Faults and caveats in the surveys. One row per survey and cause.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, cause]}}
