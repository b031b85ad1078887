models:
  - name: int_country_samples
    description: >-
      The sample by which a country enters its regions. One row per country and year.
    data_tests:
      - unique_key: {arguments: {columns: [iso_code, year]}}

  - name: int_regions
    description: >-
      The regions and the world, in years that have more than one country. A region's row stands
      beside those of int_all_results. One row per region, year, factor and risk set.
    data_tests:
      - unique_key: {arguments: {columns: [result_id]}}
    columns:
      - {name: result_id, data_type: integer}
      - {name: period_id, data_type: integer}
      - {name: place, data_type: varchar}
      - {name: place_level, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: factor, data_type: varchar}
      - {name: risk_set, data_type: varchar}
      - name: member_result_ids
        data_type: 'integer[]'
        description: The results of the countries that it sums.
      - {name: populations, data_type: 'varchar[]'}
      - {name: marks, data_type: 'varchar[]'}
      - {name: is_detailed, data_type: boolean}
      - {name: preference, data_type: integer}

  - name: int_region_rates
    description: >-
      The death rates of a region's countries together. One row per region's period, sex and age.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, sex, age]}}
    columns:
      - {name: period_id, data_type: integer}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: death_rate, data_type: double}
      - {name: deaths, data_type: double}
