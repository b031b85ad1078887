models:
  - name: stg_projections
    description: The study's projections, with their options. One row per projection.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id]}}
    columns:
      - {name: projection_id, description: As in `projections`.}
      - {name: study_order, description: As in `projections`.}
      - {name: population, description: As in `projections`.}
      - {name: base_cycle, description: As in `projections`.}
      - {name: base_year, description: As in `projections`.}
      - {name: last_year, description: As in `projections`.}
      - {name: mortality_year, description: As in `projections`.}
      - {name: age_25_year, description: The year in which the projection of BMI at 25 starts.}
      - {name: input_kind, description: As in `projections`.}
      - {name: risk_cohort_id, description: As in `projections`.}
      - {name: smoking_series, description: As in `projections`.}
      - {name: smoking_coefficients, description: As in `projections`.}
      - {name: can_estimate_coefficients, description: Whether WHO's export has enough countries.}
      - {name: first_cohort, description: The first cohort of the series of smoking.}
      - {name: last_cohort, description: The last cohort of a supplied series.}
