models:
  - name: int_part_illness
    description: >-
      The source's rates of illness, as means over each part's people. One row per part that has
      risks, and measure (incidence, prevalence or yld).
    data_tests:
      - unique_key: {arguments: {columns: [part_id, measure]}}
    columns:
      - {name: part_id, data_type: integer}
      - {name: measure, data_type: varchar}
      - {name: rate, data_type: double, description: For each person and year.}
      - name: log_error
        data_type: double
        description: The standard error of the rate's log, if the source gives limits.

  - name: int_illness_amounts
    description: >-
      The cases, years and money that a part's fraction is multiplied by. One row per part, measure
      and basis.
    data_tests:
      - unique_key: {arguments: {columns: [part_id, measure, basis]}}
    columns:
      - {name: part_id, data_type: integer}
      - {name: measure, data_type: varchar}
      - {name: basis, data_type: varchar}
      - {name: amount, data_type: double}

  - name: int_disability_rates
    description: >-
      The years lived with disability from all causes, for each person and year. One row per period
      (of a population or a region), risk set, sex and single age.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, risk_set, sex, age]}}
    columns:
      - {name: period_id, data_type: integer}
      - {name: risk_set, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age, data_type: integer}
      - {name: yld_rate, data_type: double}
