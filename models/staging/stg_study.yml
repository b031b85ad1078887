models:
  - name: stg_study
    description: The study's settings. One row.
    data_tests:
      - unique_key: {arguments: {columns: [format_version]}}
    columns:
      - {name: format_version, description: As in `warehouse_info`.}
      - {name: lifegap_version, description: As in `warehouse_info`.}
      - {name: study, description: As in `warehouse_info`.}
      - {name: draws, description: As in `warehouse_info`.}
      - {name: seed, description: As in `warehouse_info`.}
      - {name: target, description: As in `warehouse_info`.}
      - {name: resample, description: As in `warehouse_info`.}
      - {name: risk_correlation, description: As in `warehouse_info`.}
      - {name: random_deaths, description: Whether chance in the counts of deaths is drawn.}
      - {name: smallest_cell, description: The fewest respondents that a figure may rest on.}
      - {name: standard_population, description: As in `warehouse_info`.}
      - {name: reference_survey_id, description: As in `warehouse_info`.}
      - name: extend_risks
        description: The study's key of this name.
      - {name: keep_draws, description: The study's key of this name.}
      - {name: premature_age, description: The study's key of this name.}
      - {name: discount_rate, description: The yearly rate at which a policy is discounted.}
      - name: mortality_decline_pct
        description: The yearly fall in death rates while a policy is followed.
