models:
  - name: stg_scenario_steps
    description: One row per scenario and change that it makes. Only a combination has several.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, place]}}
    columns:
      - {name: scenario_id, description: '{{ doc("scenario_id") }}'}
      - name: place
        description: Its place in the order, from 0.
      - {name: step_id, description: The scenario whose change it is.}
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
