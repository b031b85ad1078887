models:
  - name: int_results
    description: >-
      A result sets a sample against one year of deaths, under one set of risks. One row per sample,
      year and risk set. The year is NULL in a study that has no mortality.
    data_tests:
      - unique_key: {arguments: {key: result}}
    columns:
      - name: is_detailed
        description: >-
          Whether `estimates` gives it by age. A series is given by age only in its latest year.

  - name: int_all_domains
    description: >-
      The domains of BMI and of the other factors. One row per domain.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id]}}

  - name: int_all_results
    description: >-
      The results of BMI, of each other factor, and of the two together. One row per result.
    data_tests:
      - unique_key: {arguments: {columns: [result_id]}}

  - name: int_all_parts
    description: >-
      The parts of every result, of one factor or of two. One row per part.
    data_tests:
      - unique_key: {arguments: {columns: [part_id]}, config: {where: band_start >= 80}}

  - name: int_parts
    description: >-
      The parts of BMI alone, which the released tables and the scenarios read. One row per part.
    data_tests:
      - unique_key: {arguments: {columns: [part_id]}, config: {where: band_start >= 80}}

  - name: int_totals
    description: >-
      The totals of BMI alone, which the released tables and the scenarios read. One row per total.
    data_tests:
      - unique_key: {arguments: {columns: [total_id]}, config: {where: age_start is null}}

  - name: int_single_parts
    description: >-
      The smallest groups of deaths that have a fraction under one factor. One row per result, sex,
      band of age and cause. A band is a whole age group, unless the risks change within that.
    data_tests:
      - unique_key: {arguments: {columns: [result_id, domain_id, band_start, cause]}}
    columns:
      - name: fraction_id
        description: NULL for a cause that the risk set has no risks for.
      - name: cause_share
        description: The part's share of the deaths of the sex and age group.
      - name: share_of_band
        description: The part's share of the deaths of the sex and band.
      - name: deaths
        description: The deaths from this cause. NULL where the mortality has no counts.
      - name: exposure
        description: The person-years of the sex and age group, whatever the cause.
      - name: people
        description: The person-years of the sex and band, whatever the cause.
      - name: marks
        description: The marks of this part alone. Its result's marks come on top.

  - name: int_fractions
    description: The attributable fractions to draw. One row per domain and schedule of risks.
    data_tests:
      - unique_key: {arguments: {columns: [fraction_id]}}

  - name: int_fraction_draws
    description: Equation 1 of Preston and Stokes. One row per fraction and draw.
    data_tests:
      - unique_key: {arguments: {columns: [fraction_id, draw]}, config: {where: draw < 2}}
    columns:
      - name: share_from_30
        description: The share of the fraction that is due to the people with a BMI of 30 or more.

  - name: int_rate_scales
    description: >-
      The factor by which a subgroup scales the rates that it borrows. One row per draw and fraction
      of such a subgroup.
    data_tests:
      - unique_key: {arguments: {columns: [fraction_id, draw]}, config: {where: draw < 2}}
    columns:
      - name: rate_scale
        description: Its mean relative risk, over that of the people whose rates they are.

  - name: int_amounts
    description: What a part's fraction is multiplied by. One row per part, measure and basis.
    data_tests:
      - unique_key: {arguments: {columns: [part_id, measure, basis]}}

  - name: int_source_errors
    description: >-
      The errors that a source states for its deaths and illness by disease, and a study for its
      costs. One row per part, basis and name of an error.
    data_tests:
      - unique_key: {arguments: {columns: [part_id, basis, error_name]}}
    columns:
      - name: error_below
        description: The standard error of the log, for the draws that fall under the estimate.

  - name: int_spans
    description: >-
      The spans of ages that a result covers without a hole. One row per result, sex and `age` at
      which life expectancy is taken, and one with no `age` if all age groups have deaths.
    data_tests:
      - unique_key: {arguments: {columns: [result_id, sex, age]}}

  - name: int_members
    description: >-
      Which parts make up each total. A sex, an age group, a cause, a region and the world are all
      totals. One row per total and part.
    data_tests:
      - unique_key: {arguments: {columns: [total_id, part_id]}}
    columns:
      - name: rate_weight
        description: What one death of the part adds to the total's standardised rate.
      - name: people_weight
        description: The part's weight in the mean rate of disability of its band of age.
      - name: life_table_weight
        description: The part's weight in the mean fraction of its band of age.

  - name: int_all_totals
    description: >-
      What each total is of, with its marks. One row per total. Those with an `age` are totals of
      years of life expectancy, and the others are totals of deaths.
    data_tests:
      - unique_key: {arguments: {columns: [total_id]}}
    columns:
      - name: whole_total_id
        description: >-
          For years: the total of all the age groups and causes of the same life table.
      - name: keeps_draws
        description: Whether its figures keep their draws, because comparisons are made from them.

  - name: int_measure_totals
    description: Which totals of deaths have each measure. One row per measure.
    data_tests:
      - unique_key: {arguments: {columns: [measure]}}

  - name: int_attributable_figures
    description: >-
      The figures if nobody were above the optimum BMI, or outside another factor's reference level.
      One row per total, level and measure.
    data_tests:
      - unique_key: {arguments: {columns: [total_id, level, measure]}}

  - name: int_figures
    description: >-
      Every figure, with its estimate, limits and marks. One row per scenario (NULL for the
      attributable burden), total, level and measure.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, total_id, level, measure]}}

  - name: int_burden
    description: >-
      The figures of deaths at all ages, side by side, as the released tables have them. One row per
      scenario (or NULL) and total.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, total_id]}}

  - name: int_years_lost
    description: >-
      Life expectancy, and the years lost or, under a scenario, gained. One row per scenario (or
      NULL) and whole life table.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, total_id]}}

  - name: int_estimates
    description: >-
      The figures to publish, with their range over the risk sets. One row per scenario (or NULL),
      total, level and measure.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, total_id, level, measure]}}

  - name: int_best_samples
    description: >-
      The sample that speaks for a population: the reference or else the first, by its best measure
      of BMI. One row per population and year.
    data_tests:
      - unique_key: {arguments: {columns: [population, year]}}

unit_tests:
  - name: equation_1
    model: int_fraction_draws
    given:
      - input: ref('int_fractions')
        rows:
          - {fraction_id: 0, domain_id: 1, schedule_id: 1}
          - {fraction_id: 1, domain_id: 2, schedule_id: 1}
          - {fraction_id: 2, domain_id: 1, schedule_id: 2}
      - input: ref('int_share_draws')
        rows:
          - {domain_id: 1, draw: 0, shares: "[0.25, 0.5, 0.25]"}
          - {domain_id: 2, draw: 0, shares: "[0.3, 0.7, 0]"}
      - input: ref('int_bin_risk_draws')
        rows:
          - {schedule_id: 1, draw: 0, risks: "[2, 1, 4]", risks_at_target: "[2, 1, 1]"}
          - {schedule_id: 2, draw: 0, risks: "[1.5, 1, 0.5]", risks_at_target: "[1.5, 1, 1]"}
    expect:
      rows:
        - {fraction_id: 0, attributable_fraction: 0.375}  # (2 - 1.25) / 2
        - {fraction_id: 1, attributable_fraction: 0}  # nobody is above the optimum
        - {fraction_id: 2, attributable_fraction: -0.125}  # a risk under 1 is not clipped
