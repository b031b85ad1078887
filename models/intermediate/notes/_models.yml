# Every model of notes has the columns of the macro notes_from. Only those in folders that a build
# may skip are listed, because the runner then makes them empty from these types.
models:
  - name: int_age_varying_notes
    columns: &note
      - {name: subject, data_type: varchar}
      - {name: level, data_type: varchar}
      - {name: problem, data_type: varchar}
      - {name: remedy, data_type: varchar}
      - {name: check_name, data_type: varchar}
  - {name: int_cause_notes, columns: *note}
  - {name: int_cohort_notes, columns: *note}
  - {name: int_factor_notes, columns: *note}
  - {name: int_follow_up_doubts, columns: *note}
  - {name: int_policy_notes, columns: *note}
  - {name: int_projection_notes, columns: *note}
  - {name: int_scenario_notes, columns: *note}
