models:
  - name: stg_misreporting_coefficients
    description: >-
      The equations that correct a reported height or weight. One row per quantity, sex and range of
      ages.
    data_tests:
      - unique_key: {arguments: {columns: [quantity, sex, age_start]}}
    columns:
      - {name: quantity, description: As in `misreporting_coefficients`.}
      - {name: sex, description: As in `misreporting_coefficients`.}
      - {name: age_start, description: As in `misreporting_coefficients`.}
      - {name: reported, description: As in `misreporting_coefficients`.}
      - {name: reported_squared, description: As in `misreporting_coefficients`.}
      - {name: age, description: As in `misreporting_coefficients`.}
      - {name: age_squared, description: As in `misreporting_coefficients`.}
      - {name: constant, description: As in `misreporting_coefficients`.}
      - {name: respondents, description: As in `misreporting_coefficients`.}
      - {name: age_end, description: As in `misreporting_coefficients`.}
