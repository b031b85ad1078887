models:
  - name: estimates
    description: >-
      Every estimate of deaths, illness and years in one long table. Totals stand beside their
      parts, so filter it before you sum; `is_headline` marks the rows to quote. One row per place,
      sample, year, risk set, scenario, level, sex, age, cause and measure.
    data_tests:
      - unique_key:
          arguments:
            columns: [
              place, survey_id, subgroup, bmi_measure, year, factor, risk_set, scenario_id, level,
              sex, age, age_start, age_end, cause, measure
            ]
      - sound_estimate: {arguments: {estimate: estimate}}
    columns:
      - name: place
        data_type: varchar
        description: The population's code, or the region's name. The table `places` describes it.
      - name: survey_id
        data_type: varchar
        description: >-
          The survey that gives the shares. NULL for a region, and for smoking that is inferred from
          lung cancer.
      - name: subgroup
        data_type: varchar
        description: The subgroup, or `all` for the whole survey. NULL for a region.
      - name: bmi_measure
        data_type: varchar
        description: >-
          `measured`, `corrected` or `self_reported`. NULL for a region, or another factor alone.
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - name: factor
        data_type: varchar
        description: >-
          `bmi`, another risk factor such as `smoking`, or the two together, as in `bmi+smoking`.
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - name: scenario_id
        data_type: varchar
        description: >-
          NULL in a row of the attributable burden. Otherwise the scenario's id, and the row holds
          the burden that the scenario averts or the years of life expectancy that it gains.
      - name: level
        data_type: varchar
        description: >-
          `all` for the whole estimate, or the range of BMI whose people bear this part of it:
          `bmi_under_25`, `bmi_25_to_30` or `bmi_30_and_over`. Only deaths and DALYs are split in
          this way.
      - name: sex
        data_type: varchar
        description: >-
          `female`, `male` or `both`. Life expectancy and healthy life expectancy have no rows for
          `both`.
      - name: age
        data_type: integer
        description: The exact age at which life expectancy is taken. NULL for the other measures.
      - name: age_start
        data_type: integer
        description: >-
          The first age of the age group, or NULL for all the study's ages. A series or a region is
          given by age only in its latest year.
      - name: age_end
        data_type: integer
        description: >-
          The upper bound of the age group, which is not included, or NULL for all the study's ages.
      - name: cause
        data_type: varchar
        description: >-
          `all causes`, or one cause of death or illness. The table `causes` defines it.
      - name: measure
        data_type: varchar
        description: What is estimated. The table `measures` gives its label and unit.
      - name: estimate
        data_type: double
        description: The estimate, in the measure's unit.
      - {name: lower_95, data_type: double, description: '{{ doc("lower_limit") }}'}
      - {name: upper_95, data_type: double, description: '{{ doc("upper_limit") }}'}
      - name: lowest
        data_type: double
        description: >-
          The lowest estimate under the risk sets that cover the same people and causes. One study's
          variants by region or sex are left out, unless one is the headline set.
      - name: highest
        data_type: double
        description: The highest estimate under those risk sets.
      - name: controlled_lowest
        data_type: double
        description: >-
          The lowest estimate under those of the risk sets that allow for smoking and prior illness
          (`risk_sets.is_bias_controlled`). NULL if none of them does.
      - name: controlled_highest
        data_type: double
        description: >-
          The highest estimate under the risk sets that allow for smoking and prior illness.
      - name: is_headline
        data_type: boolean
        description: >-
          True in the one row to quote for each place, year, factor, sex and measure. That row has
          no scenario and covers all levels, ages and causes. It has the youngest `age`, and the
          same sample and risk set as the table `headline`.
      - {name: marks, data_type: varchar, description: '{{ doc("marks") }}'}
      - name: risk_sets_in_range
        data_type: bigint
        description: The number of risk sets from which `lowest` and `highest` are taken.
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: headline
    description: >-
      The main results: deaths and years of life expectancy lost to high BMI. It holds no
      alternative estimates or totals, so it needs no filter. One row per population, year of
      mortality and sex.
    data_tests:
      - unique_key: {arguments: {columns: [population, year, sex]}}
    columns:
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: survey_id
        data_type: varchar
        description: >-
          The survey behind the row. It is the reference survey if that is of this population, and
          otherwise the population's first survey.
      - name: bmi_measure
        data_type: varchar
        description: >-
          The best measure of BMI that the survey has. In order of preference, it is `measured`,
          `corrected` or `self_reported`.
      - {name: age, data_type: integer, description: The study's youngest age for life expectancy.}
      - name: risk_set
        data_type: varchar
        description: >-
          The study's first risk set. If that set needs causes of death that the population lacks,
          it is the study's first set for all causes. Sum or rank only rows that have the same risk
          set.
      - {name: life_expectancy, data_type: double, description: '{{ doc("life_expectancy") }}'}
      - {name: years_lost, data_type: double, description: '{{ doc("years_lost") }}'}
      - {name: years_lost_lower_95, data_type: double, description: '{{ doc("lower_limit") }}'}
      - {name: years_lost_upper_95, data_type: double, description: '{{ doc("upper_limit") }}'}
      - name: attributable_deaths
        data_type: double
        description: '{{ doc("attributable_deaths") }}'
      - name: attributable_deaths_lower_95
        data_type: double
        description: '{{ doc("lower_limit") }}'
      - name: attributable_deaths_upper_95
        data_type: double
        description: '{{ doc("upper_limit") }}'
      - name: obesity_prevalence
        data_type: double
        description: The share with a BMI of 30 or more at the study's ages, standardised by age.
      - name: years_lost_lowest
        data_type: double
        description: >-
          The fewest years lost under any of the study's risk sets. Variants by region or sex are
          left out, unless one is the headline set.
      - name: years_lost_highest
        data_type: double
        description: >-
          The most years lost under any of the risk sets in the range.
      - name: attributable_deaths_lowest
        data_type: double
        description: >-
          The fewest attributable deaths under any of the risk sets in the range.
      - name: attributable_deaths_highest
        data_type: double
        description: >-
          The most attributable deaths under any of the risk sets in the range.
      - name: risk_sets_in_range
        data_type: bigint
        description: >-
          The number of risk sets from which the lowest and highest figures are taken.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - name: is_risk_approximated
        data_type: boolean
        description: '{{ doc("is_risk_approximated") }}'
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - name: is_mortality_approximated
        data_type: boolean
        description: '{{ doc("mortality_is_approximated") }}'
      - name: is_mortality_borrowed
        data_type: boolean
        description: '{{ doc("is_mortality_borrowed") }}'
      - name: is_mortality_projected
        data_type: boolean
        description: '{{ doc("is_mortality_projected") }}'
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: marks, data_type: varchar, description: '{{ doc("marks") }}'}

  - name: marks
    description: >-
      The meaning of each caveat that the column `marks` of other tables can name. One row per mark.
    data_tests:
      - unique_key: {arguments: {columns: [mark]}}
    columns:
      - name: mark
        data_type: varchar
        description: Its name in the column `marks` of other tables.
      - name: meaning
        data_type: varchar
        description: >-
          A sentence to print beside any figure that has the mark.
      - name: symbol
        data_type: varchar
        description: The sign that refers to that sentence as a footnote.
      - name: implied_by
        data_type: varchar
        description: >-
          Other marks, separated by commas, whose sentences already cover this one. This mark is not
          printed for a figure that has any of them. NULL if there are none.
      - name: label
        data_type: varchar
        description: A few words that can follow "This rests on", for where a sentence has no room.

  - name: measures
    description: >-
      The label and unit of each measure in `estimates`. One row per measure.
    data_tests:
      - unique_key: {arguments: {columns: [measure]}}
    columns:
      - name: measure
        data_type: varchar
        description: Its name in `estimates`.
      - name: label
        data_type: varchar
        description: Its name for a reader.
      - name: unit
        data_type: varchar
        description: The unit of its estimates.
      - name: is_additive
        data_type: boolean
        description: >-
          Whether its estimates add up over sexes, age groups, causes and countries. Their limits
          never do.
      - name: number_format
        data_type: varchar
        description: How to print it, as a format of Python or D3, such as `.1%`.

  - name: places
    description: >-
      The study's populations, and the regions that they are summed into. One row per place.
    data_tests:
      - unique_key: {arguments: {columns: [place]}}
    columns:
      - name: place
        data_type: varchar
        description: The population's code, or the region's name.
      - name: name
        data_type: varchar
        description: Its name for a reader.
      - name: iso_code
        data_type: varchar
        description: A country's three-letter code in ISO 3166. NULL for any other place.
      - name: place_level
        data_type: varchar
        description: >-
          `world`, `region`, `subregion`, `country` or, for any other, `population`.
      - name: parent
        data_type: varchar
        description: >-
          The smallest region in this table that contains the place. NULL if there is none.
