models:
  - name: int_age_groups
    description: One row per age group of the study.
    data_tests:
      - unique_key: {arguments: {columns: [age_start]}}

  - name: int_ages
    description: One row per single age from 0 to 109, with its age group, if it is in one.
    data_tests:
      - unique_key: {arguments: {columns: [age]}}
    columns:
      - name: age
        description: A single year of age.
      - name: standard_people
        description: The standard population's people of that age.

  - name: int_bmi_bins
    description: >-
      The bins that the cuts of prevalence, of every risk set and of scenarios make. One row per
      bin.
    data_tests:
      - unique_key: {arguments: {columns: [bmi_bin]}}
    columns:
      - {name: bmi_bin, description: '{{ doc("bmi_bin") }}'}
      - name: is_prevalence_cut
        description: Whether prevalence is published from this bin up.
      - name: is_scenario_cut
        description: Whether only a scenario, or a survey's own classes, need the bin's lower edge.
