models:
  - name: int_bmi_bins
    description: >-
      The bins that the cuts of prevalence, of every risk set and of scenarios make. One row per
      bin.
    data_tests:
      - unique_key: {arguments: {columns: [bmi_bin]}}
    columns:
      - {name: bmi_bin, description: '{{ doc("bmi_bin") }}'}
      - {name: bmi_from, description: '{{ doc("bmi_from") }}'}
      - {name: bmi_below, description: '{{ doc("bmi_below") }}'}
      - name: is_prevalence_cut
        description: Whether prevalence is published from this bin up.
      - name: is_scenario_cut
        description: Whether only a scenario needs the bin's lower edge.
