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
      - {name: effect_lower_95, description: As in `scenarios`.}
      - {name: effect_upper_95, description: As in `scenarios`.}
      - {name: start_year, description: As in `scenarios`.}
      - {name: until, description: As in `scenarios`.}
      - {name: phase_in_years, description: As in `scenarios`.}
      - {name: lag_years, description: As in `scenarios`.}
      - {name: stop_year, description: As in `scenarios`.}
      - {name: cost_per_person_year, description: As in `scenarios`.}
      - {name: cost_per_year, description: As in `scenarios`.}
      - {name: subgroups, description: As in `scenarios`.}
      - {name: combine, description: As in `scenarios`.}
      - {name: is_cost_illustrative, description: As in `scenarios`.}
      - name: is_on_curve
        description: Whether it moves people along a curve of risk, and not between categories.
