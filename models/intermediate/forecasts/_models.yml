models:
  - name: int_history_domains
    description: >-
      The groups whose BMI has a trend, in the years that are observed and in those that are
      forecast. One row per such domain.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id]}}
    columns:
      - {name: domain_id, data_type: integer}
      - {name: survey_id, data_type: varchar}
      - {name: subgroup, data_type: varchar}
      - {name: bmi_measure, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age_start, data_type: integer}
      - {name: survey_year, data_type: integer}
      - {name: is_modelled, data_type: boolean}
      - {name: is_forecast, data_type: boolean}
      - {name: history_id, data_type: varchar}
      - {name: name, data_type: varchar}
      - {name: first_year, data_type: integer}
      - {name: last_year, data_type: integer}
      - {name: is_level, data_type: boolean}

  - name: int_forecast_share_draws
    description: Draws of the BMI distribution in the years ahead. One row per domain and draw.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, draw]}, config: {where: draw < 2}}
    columns:
      - {name: domain_id, data_type: integer}
      - {name: draw, data_type: integer}
      - {name: shares, data_type: 'double[]'}
      - {name: relative_size, data_type: double}
      - {name: is_empty, data_type: boolean}
