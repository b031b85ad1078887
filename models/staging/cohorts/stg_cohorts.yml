models:
  - name: stg_cohorts
    description: The study's cohorts, with their options. One row per cohort.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id]}}
    columns:
      - {name: cohort_id, description: '{{ doc("cohort_id") }}'}
      - {name: input_kind, description: '{{ doc("cohort_input_kind") }}'}
      - {name: source, description: As in `cohorts`.}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: bmi_min, description: The lowest BMI that the cohort keeps.}
      - {name: bmi_max, description: The highest BMI that the cohort keeps.}
      - {name: years_lost_bmi_max, description: The highest that years of life lost keep.}
      - {name: never_smokers_only, description: The study's key of this name.}
      - {name: entry_months, description: '{{ doc("cohort_entry_months") }}'}
      - {name: ties, description: The study's key of this name.}
      - {name: is_weighted, description: As in `cohorts`.}
      - {name: single_psu, description: '{{ doc("cohort_single_psu") }}'}
      - {name: has_bmi_column, description: '{{ doc("has_bmi_column") }}'}
      - {name: has_smoking, description: Whether its files give smoking.}
      - {name: has_race, description: Whether its files give race.}
      - {name: has_education, description: Whether its files give education.}
      - {name: has_bmi_at_25, description: Whether its files give BMI at 25.}
      - {name: release, description: As in `cohorts`.}
      - {name: life_table_source, description: As in `cohorts`.}
      - {name: is_mortality_approximated, description: '{{ doc("mortality_is_approximated") }}'}
