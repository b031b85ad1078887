models:
  - name: int_cause_figures
    description: >-
      Estimates and limits, as lists of three. One row per cause and either total of deaths, by sex
      or not, or result in years.
    data_tests:
      - unique_key: {arguments: {columns: [total_id, sex, result_id, cause]}}
    columns:
      - {name: total_id, description: The total of deaths. NULL in a row of years lost.}
      - name: sex
        description: NULL for both, and in a row of years lost.
      - {name: result_id, description: The result in years. NULL in a row of deaths.}
      - name: years_lost
        description: The estimate and its limits, for this cause.
      - name: attributable_deaths
        description: The estimate and its limits, for this cause.
      - name: premature_deaths
        description: The estimate and its limits, for this cause.
      - name: attributable_yll
        description: The estimate and its limits, for this cause.
      - name: share_of_deaths
        description: The estimate and its limits, for this cause.
      - name: standardized_rate
        description: The estimate and its limits, for this cause.

  - name: int_cause_fraction_draws
    description: Equation 1 for the deaths of one cause. One row per part that has risks, and draw.
    data_tests:
      - unique_key: {arguments: {columns: [part_id, draw]}, config: {where: draw < 2}}
    columns:
      - {name: part_id, data_type: integer, description: '{{ doc("part_id") }}'}
      - {name: draw, data_type: integer}
      - {name: attributable_fraction, data_type: double}
      - name: mean_risk
        data_type: double
        description: The domain's mean relative risk of the cause. NULL outside a series.

  - name: int_cause_parts
    description: What a fraction by cause is the sum of. One row per such fraction and cause.
    data_tests:
      - unique_key: {arguments: {columns: [fraction_id, cause]}}
    columns:
      - {name: part_id, data_type: integer}
      - {name: fraction_id, data_type: integer, description: '{{ doc("fraction_id") }}'}
      - {name: domain_id, data_type: integer}
      - {name: cause, data_type: varchar}
      - name: schedule_id
        data_type: integer
        description: The risks of the cause. NULL if it has no excess risk.
      - {name: share, data_type: double, description: The cause's share of the group's deaths.}
      - {name: causes_years, data_type: varchar}
      - name: is_in_series
        data_type: boolean
        description: Whether its survey is one of a series.

  - name: int_cause_shares
    description: >-
      Each cause's share of a group's deaths: the mean over its single ages, weighted by the life
      table's deaths. One row per period, risk set, sex, age group and cause.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, risk_set, sex, age_start, cause]}}
    columns:
      - {name: period_id, data_type: integer}
      - {name: risk_set, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age_start, data_type: integer}
      - {name: cause, data_type: varchar}
      - {name: causes_years, data_type: varchar}
      - {name: share, data_type: double, description: From 0 to 1. Those of a group add up to 1.}
      - name: mixed_share
        data_type: double
        description: The part of `share` whose label in the file may hold other causes too.

  - name: int_cause_totals
    description: One row per total of deaths, by sex and for both, and cause.
    data_tests:
      - unique_key: {arguments: {columns: [total_id, sex, cause]}}
    columns:
      - {name: total_id, description: '{{ doc("total_id") }}'}
      - {name: sex, description: NULL for both.}
      - name: deaths
        description: The life table's deaths, times the cause's share.
