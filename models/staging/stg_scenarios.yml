models:
  - name: stg_scenarios
    description: The study's scenarios. One row per scenario.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id]}}
    columns:
      - {name: scenario_id, description: As in `scenarios`.}
      - {name: description, description: As in `scenarios`.}
      - {name: to_optimum, description: As in `scenarios`.}
      - {name: uptake, description: As in `scenarios`.}
      - {name: shift_bmi, description: As in `scenarios`.}
      - {name: weight_loss_pct, description: As in `scenarios`.}
      - {name: cap_bmi, description: As in `scenarios`.}
      - {name: distribution_of, description: As in `scenarios`.}
      - {name: bmi_at_least, description: As in `scenarios`.}
      - {name: sex, description: As in `scenarios`.}
      - {name: age_start, description: As in `scenarios`.}
      - {name: age_end, description: As in `scenarios`.}
      - name: is_on_curve
        description: Whether it moves people along a curve of risk, and not between categories.
