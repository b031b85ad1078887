models:
  - name: int_factor_tallies
    description: >-
      Respondents summed by their answer for each factor, whether or not they have a BMI. One row
      per factor, survey, replicate, stratum, PSU, subgroup, sex, age group and answer.
    config: {tags: [respondents], contract: {enforced: true}}
    data_tests:
      - unique_key:
          arguments: {columns: [factor, survey_id, replicate, stratum, psu, subgroup, sex, age_start, answer]}
    columns:
      - {name: factor, data_type: varchar}
      - {name: survey_id, data_type: varchar}
      - {name: replicate, data_type: integer}
      - {name: stratum, data_type: varchar}
      - {name: psu, data_type: varchar}
      - {name: subgroup, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age_start, data_type: integer}
      - name: answer
        data_type: varchar
        description: >-
          A letter for the level (a for the first), - for no answer, or ? for a code in no level.
      - {name: respondents, data_type: bigint}
      - {name: weight, data_type: double}
      - {name: squared_weight, data_type: double}

  - name: int_factor_table_ages
    description: >-
      The weight of each of a published table's bands of age in each age group. One row per factor,
      survey, sex, age group and band.
    data_tests:
      - unique_key: {arguments: {columns: [factor, survey_id, sex, age_start, band_start]}}
    columns:
      - name: is_coarse
        description: >-
          Whether the band holds other ages too. One from 80 or over may be open.

  - name: int_smoking_impacts
    description: >-
      The share of smokers that would give a population's deaths from lung cancer. One row per
      period, sex and age group.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, sex, age_start]}}
    columns:
      - name: is_usable
        description: >-
          Whether that share at 55 to 74 is high enough for the method to be trusted.

  - name: int_factor_domains
    description: >-
      The groups that have shares of a factor's levels: from respondents, from a table, or from lung
      cancer. One row per factor's sample, sex and age group.
    data_tests:
      - unique_key: {arguments: {key: sample, columns: [sex, age_start]}}
    columns:
      - {name: domain_id, data_type: integer}
      - {name: factor, data_type: varchar}
      - name: survey_id
        data_type: varchar
        description: >-
          For a table or the indirect estimate, the survey whose mortality it takes.
      - {name: subgroup, data_type: varchar}
      - name: bmi_measure
        data_type: varchar
        description: >-
          The factor's id, followed by the year in the indirect estimate.
      - {name: sex, data_type: varchar}
      - {name: age_start, data_type: integer}
      - {name: age_end, data_type: integer}
      - {name: respondents, data_type: bigint}
      - {name: weight, data_type: double}
      - name: people
        data_type: double
        description: >-
          The people that the survey's weights stand for.
      - {name: degrees_of_freedom, data_type: bigint}
      - {name: is_reliable, data_type: boolean}
      - name: period_id
        data_type: integer
        description: >-
          The period whose lung cancer gives the indirect estimate. Otherwise NULL.
      - name: smokers
        data_type: double
        description: >-
          The indirect estimate's share of smokers. Otherwise NULL.
      - name: is_spare
        data_type: boolean
        description: >-
          Whether it is an indirect estimate beside a survey of smoking, made for a gap.
      - {name: marks, data_type: 'varchar[]'}

  - name: int_factor_cells
    description: >-
      A factor's cells with their domain and the size of their stratum. One row per domain, value of
      `by`, replicate, stratum, PSU and level.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, by_value, replicate, stratum, psu, bmi_bin]}}

  - name: int_factor_share_draws
    description: >-
      Draws of the shares of a factor's levels. One row per domain and draw.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, draw]}, config: {where: draw < 2}}
    columns:
      - {name: domain_id, data_type: integer}
      - {name: draw, data_type: integer}
      - {name: shares, data_type: 'double[]'}
      - {name: relative_size, data_type: double}
      - {name: is_empty, data_type: boolean}

  - name: int_factor_risks
    description: >-
      The risks of each factor's levels. One row per schedule and level.
    data_tests:
      - unique_key: {arguments: {columns: [schedule_id, level_number]}}
    columns:
      - {name: schedule_id, data_type: integer}
      - {name: level_number, data_type: integer}
      - {name: factor, data_type: varchar}
      - {name: risk_set, data_type: varchar}
      - {name: cause, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age_start, data_type: integer}
      - {name: age_end, data_type: integer}
      - {name: level, data_type: varchar}
      - {name: relative_risk, data_type: double}
      - {name: lower_95, data_type: double}
      - {name: upper_95, data_type: double}
      - {name: correlation, data_type: double}
      - {name: citation, data_type: varchar}
      - {name: is_under_first_age, data_type: boolean}
      - {name: marks, data_type: 'varchar[]'}

  - name: int_factor_risk_draws
    description: >-
      Log-normal draws of the levels' risks. One row per schedule and draw.
    data_tests:
      - unique_key: {arguments: {columns: [schedule_id, draw]}, config: {where: draw < 2}}
    columns:
      - {name: schedule_id, data_type: integer}
      - {name: draw, data_type: integer}
      - {name: category_risks, data_type: 'double[]'}

  - name: int_factor_results
    description: >-
      The results of each factor by itself. One row per factor's sample, year and risk set.
    data_tests:
      - unique_key: {arguments: {key: result}}
    columns:
      - {name: result_id, data_type: integer}
      - {name: factor, data_type: varchar}
      - {name: survey_id, data_type: varchar}
      - {name: subgroup, data_type: varchar}
      - {name: bmi_measure, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: risk_set, data_type: varchar}
      - {name: period_id, data_type: integer}
      - {name: years_pooled, data_type: integer}
      - {name: population, data_type: varchar}
      - {name: series_id, data_type: varchar}
      - {name: survey_year, data_type: integer}
      - {name: grouping, data_type: varchar}
      - {name: is_detailed, data_type: boolean}
      - {name: marks, data_type: 'varchar[]'}
      - {name: is_indirect, data_type: boolean}
      - {name: is_spare, data_type: boolean}
      - {name: is_mortality_borrowed, data_type: boolean}
      - {name: set_position, data_type: integer}
      - name: preference
        data_type: integer
        description: >-
          The lowest is the result to quote for its factor, population and year.

  - name: int_factor_fractions
    description: >-
      The fractions of each factor by itself. One row per domain and schedule of risks.
    data_tests:
      - unique_key: {arguments: {columns: [fraction_id]}}
    columns:
      - {name: fraction_id, data_type: integer}
      - {name: domain_id, data_type: integer}
      - {name: schedule_id, data_type: integer}
      - {name: factor, data_type: varchar}
      - {name: survey_id, data_type: varchar}
      - {name: subgroup, data_type: varchar}
      - {name: bmi_measure, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: age_start, data_type: integer}
      - {name: is_indirect, data_type: boolean}

  - name: int_joint_results
    description: >-
      The results of BMI and another factor together, for whole surveys. One row per result of BMI
      and result of the factor that is paired with it.
    data_tests:
      - unique_key: {arguments: {columns: [bmi_result_id, factor_result_id]}}
    columns:
      - {name: result_id, data_type: integer}
      - {name: factor, data_type: varchar}
      - {name: survey_id, data_type: varchar}
      - {name: subgroup, data_type: varchar}
      - {name: bmi_measure, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: risk_set, data_type: varchar}
      - {name: period_id, data_type: integer}
      - {name: years_pooled, data_type: integer}
      - {name: population, data_type: varchar}
      - {name: series_id, data_type: varchar}
      - {name: survey_year, data_type: integer}
      - {name: grouping, data_type: varchar}
      - {name: is_detailed, data_type: boolean}
      - {name: marks, data_type: 'varchar[]'}
      - {name: is_indirect, data_type: boolean}
      - {name: is_mortality_borrowed, data_type: boolean}
      - name: is_only_for_gaps
        data_type: boolean
        description: >-
          Whether the sample has a better pair, so that `estimates` leaves this one out.
      - name: preference
        data_type: integer
        description: >-
          The lowest is the result to quote for its factor, population and year.
      - {name: bmi_result_id, data_type: integer}
      - {name: factor_result_id, data_type: integer}
      - name: reference_bmi_result_ids
        data_type: 'integer[]'
        description: >-
          The reference's results of BMI whose gaps this pair splits.

  - name: int_joint_parts
    description: >-
      The deaths in the intersections of two sets' causes and bands of age. One row per joint
      result, domain, band and pair of fractions.
    data_tests:
      - unique_key: {arguments: {columns: [part_id]}}
    columns:
      - {name: part_id, data_type: integer}
      - {name: result_id, data_type: integer}
      - {name: factor, data_type: varchar}
      - {name: period_id, data_type: integer}
      - {name: domain_id, data_type: integer}
      - {name: sex, data_type: varchar}
      - {name: age_start, data_type: integer}
      - {name: age_end, data_type: integer}
      - {name: band_start, data_type: integer}
      - {name: band_end, data_type: integer}
      - name: cause
        data_type: varchar
        description: >-
          Always all causes, since two factors together have no totals by cause.
      - {name: cause_share, data_type: double}
      - {name: share_of_band, data_type: double}
      - {name: causes_years, data_type: varchar}
      - {name: has_deaths, data_type: boolean}
      - name: error_cause
        data_type: varchar
        description: >-
          The cause whose error in the source this part shares.
      - {name: log_error, data_type: double}
      - {name: fraction_id, data_type: integer}
      - {name: bmi_fraction_id, data_type: integer}
      - {name: factor_fraction_id, data_type: integer}
      - {name: deaths, data_type: double}
      - {name: exposure, data_type: double}
      - {name: people, data_type: double}
      - {name: respondents, data_type: bigint}
      - {name: marks, data_type: 'varchar[]'}

  - name: int_factor_gaps
    description: >-
      The gaps that can be split between BMI and another factor. One row per gap and such factor.
    data_tests:
      - unique_key: {arguments: {columns: [total_id, reference_total_id, factor]}}
    columns:
      - name: total_ids
        description: >-
          The other side's totals under BMI, under the factor and under both.

  - name: int_factor_gap_figures
    description: >-
      The years of a gap that each factor explains, and those that are left. One row per gap and
      part.
    data_tests:
      - unique_key: {arguments: {columns: [gap_id, factor]}}
