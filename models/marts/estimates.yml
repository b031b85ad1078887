models:
  - name: estimates
    description: >-
      Every estimate of deaths and years in one long table. Totals stand beside their parts, so
      filter it before you sum; `is_headline` marks the rows to quote. One row per place, sample,
      year, risk set, scenario, sex, age, cause and measure.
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
        description: The survey that gives the BMI. NULL for a region.
      - name: subgroup
        data_type: varchar
        description: The subgroup, or `all` for the whole survey. NULL for a region.
      - name: bmi_measure
        data_type: varchar
        description: >-
          `measured`, `corrected` or `self_reported`. NULL for a region.
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - name: factor
        data_type: varchar
        description: The risk factor, which is `bmi`.
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - name: scenario_id
        data_type: varchar
        description: >-
          NULL for the attributable burden. Otherwise the row holds what this scenario averts or, in
          years, gains.
      - name: level
        data_type: varchar
        description: The levels of the risk factor that are counted, which is `all`.
      - name: sex
        data_type: varchar
        description: >-
          `female`, `male` or, for all measures but life expectancy, `both`.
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
        description: The first age past the age group, or NULL for all the study's ages.
      - name: cause
        data_type: varchar
        description: >-
          `all causes`, or one cause of death.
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
      - name: is_headline
        data_type: boolean
        description: >-
          True in the one row to quote for each place, year, factor, sex and measure. It has no
          scenario, all ages and causes, the youngest `age`, and the sample and risk set that
          `headline` takes.
      - {name: marks, data_type: varchar, description: '{{ doc("marks") }}'}
      - name: risk_sets_in_range
        data_type: bigint
        description: The number of risk sets from which `lowest` and `highest` are taken.
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
