models:
  - name: stg_countries
    description: >-
      The countries that a source names, under their ISO codes and under any other code that HMD has
      for the whole country, such as DEUTNP. One row per code.
    data_tests:
      - unique_key: {arguments: {columns: [population]}}

  - name: stg_mortality
    description: >-
      Deaths, exposure and rates side by side; a count that is lacking follows from the other
      and the rate. One row per population, year, sex and range of ages.
    data_tests:
      - unique_key: {arguments: {columns: [population, year, sex, age_start, age_end]}}
    columns:
      - {name: age_end, description: The first age past those that the row covers. NULL if open.}
      - name: death_probability
        description: The probability of dying within the range of ages, for those who reach it.

  - name: stg_mortality_periods
    description: >-
      The mortality that each survey is set against. One row per survey, subgroup (`all`, and those
      that have a population of their own) and year.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, subgroup, year]}}
    columns:
      - {name: period_id, description: '{{ doc("period_id") }}'}

  - name: stg_published_shares
    description: The rows of published tables. One row per band and BMI class or cut.
    data_tests:
      - unique_key: {arguments: {columns: [band_id, bmi_from]}}
    columns:
      - {name: band_id, description: '{{ doc("band_id") }}'}
      - name: age_start
        description: The first age that the row covers. NULL in a risk set without ages.
      - {name: age_end, description: The first age past those that the row covers. NULL if open.}
      - {name: respondents, description: 'The size of the band''s sample, if it was published.'}
      - name: draws_name
        description: The name of its random stream, which surveys with the same table share.
      - name: is_who_standardized
        description: Whether it is standardised to WHO's population, whatever the study's.

  - name: stg_relative_risks
    description: >-
      Risk categories, with each risk per 5 units made into categories of 2.5. One row per risk set,
      sex, range of ages and category.
    data_tests:
      - unique_key: {arguments: {columns: [category_id]}}
    columns:
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: category_id, description: '{{ doc("category_id") }}'}
      - {name: cause, description: '{{ doc("schedule_cause") }}'}
      - {name: sex, description: '`female`, `male` or `all`.'}
      - name: age_start
        description: The first age that the row covers. NULL in a risk set without ages.
      - {name: age_end, description: The first age past those that the row covers. NULL if open.}
      - {name: is_declared_target, description: Whether the file names this category as the target.}
      - {name: log_covariances, description: '{{ doc("log_covariances") }}'}

  - name: stg_replicates
    description: The replicate weights that surveys supply. One row per sample and replicate.
    data_tests:
      - unique_key: {arguments: {columns: [sample_id, replicate]}}
    columns:
      - {name: sample_id, description: '{{ doc("sample_id") }}'}
      - {name: replicate, description: '{{ doc("replicate") }}'}

  - name: stg_respondents
    description: >-
      Respondents with their survey's options. One row per survey, BMI measure and row of its file.
    # A key test would cost more than the reduction. every_row_is_counted finds repeated rows.
    config: {tags: [respondents]}
    columns:
      - {name: is_correctable, description: '{{ doc("is_correctable") }}'}
      - {name: bmi_steps_per_unit, description: '{{ doc("bmi_steps_per_unit") }}'}
      - {name: source_row, description: '{{ doc("source_row") }}'}
      - {name: subgroup, description: '{{ doc("by_value") }}'}
      - {name: fpc, description: '{{ doc("fpc") }}'}
      - {name: replicate_weights, description: '{{ doc("replicate_weights") }}'}
      - {name: bmi, description: '{{ doc("bmi") }}'}
      - {name: weight_kg, description: '{{ doc("weight_kg") }}'}

  - name: stg_sample_options
    description: How respondents are read. One row per survey and BMI measure in its files.
    data_tests:
      - unique_key: {arguments: {columns: [sample_id]}}

  - name: stg_scenarios
    description: The study's scenarios. One row per scenario.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id]}}
    columns:
      - name: is_on_curve
        description: Whether it moves people along a curve of risk, and not between categories.

unit_tests:
  - name: a_risk_per_5_units_is_read_at_midpoints
    model: stg_relative_risks
    given:
      - input: source('raw', 'risk_categories')
        rows: []
      - input: source('raw', 'risk_slopes')
        rows:
          - {risk_set: doubling, sex: all, per_5_units: 16, lower_95: 1, upper_95: 81}
    expect:
      # 16 per 5 units is 2 at 26.25, and four times as much with each 2.5 units more.
      format: csv
      rows: |
        bmi_from,bmi_below,relative_risk,upper_95
        ,25,1,
        25,27.5,2,3
        27.5,30,8,27
        30,32.5,32,243
        32.5,35,128,2187
        35,37.5,512,19683
        37.5,40,2048,177147
        40,42.5,8192,1594323
        42.5,45,32768,14348907
        45,47.5,131072,129140163
        47.5,50,524288,1162261467
        50,52.5,2097152,10460353203
        52.5,55,8388608,94143178827
        55,57.5,33554432,847288609443
        57.5,,134217728,7625597484987
