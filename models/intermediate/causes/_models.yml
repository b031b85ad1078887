models:
  - name: int_cause_shares
    description: >-
      Each cause's share of a group's deaths: the mean over its single ages, weighted by the life
      table's deaths. One row per period, risk set, sex, band of age and cause.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, risk_set, sex, band_start, cause]}}
    columns:
      - {name: period_id, data_type: integer}
      - {name: risk_set, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age_start, data_type: integer}
      - {name: band_start, data_type: integer}
      - {name: cause, data_type: varchar}
      - {name: causes_years, data_type: varchar}
      - {name: share, data_type: double, description: From 0 to 1. Those of a group add up to 1.}
      - name: has_deaths
        data_type: boolean
        description: False for a disease of which only the illness counts. Its share is 0.
      - name: log_error
        data_type: double
        description: The standard error of the share's log, if the source gives limits.
      - {name: marks, data_type: "varchar[]"}
      - name: mixed_share
        data_type: double
        description: The part of `share` whose label in the file may hold other causes too.
