models:
  - name: stg_respondents
    description: >-
      Respondents, with non-response codes as NULL. One row per survey, BMI measure and row of its
      file.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, bmi_measure, source_row]}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: source_row, description: '{{ doc("source_row") }}'}
      - {name: stratum, description: '{{ doc("stratum") }}'}
      - {name: psu, description: '{{ doc("psu") }}'}
      - {name: survey_weight, description: '{{ doc("survey_weight") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: is_proxy, description: '{{ doc("is_proxy") }}'}
      - {name: is_pregnant, description: '{{ doc("is_pregnant") }}'}
      - name: age
        description: Age in years.
      - {name: bmi, description: '{{ doc("bmi") }}'}
      - {name: height_cm, description: '{{ doc("height_cm") }}'}
      - {name: weight_kg, description: '{{ doc("weight_kg") }}'}

  - name: stg_relative_risks
    description: >-
      Risk categories, with each risk per 5 units made into categories of 2.5. One row per risk set,
      sex, range of ages and category.
    data_tests:
      - unique_key: {arguments: {columns: [category_id]}}
    columns:
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: category_id, description: '{{ doc("category_id") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - name: sex
        description: >-
          `female`, `male` or `all`.
      - name: age_start
        description: The first age that the row covers. NULL in a risk set without ages.
      - name: age_end
        description: The first age past those that the row covers. NULL if open.
      - {name: bmi_from, description: '{{ doc("bmi_from") }}'}
      - {name: bmi_below, description: '{{ doc("bmi_below") }}'}
      - {name: relative_risk, description: '{{ doc("relative_risk") }}'}
      - name: lower_95
        description: The lower 95% limit of `relative_risk`. NULL if none was published.
      - name: upper_95
        description: The upper 95% limit of `relative_risk`. NULL if none was published.
      - {name: citation, description: '{{ doc("citation") }}'}
      - name: is_declared_target
        description: Whether the file names this category as the target.
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}

  - name: stg_published_shares
    description: The rows of published tables. One row per band and BMI class or cut.
    data_tests:
      - unique_key: {arguments: {columns: [band_id, bmi_from]}}
    columns:
      - {name: band_id, description: '{{ doc("band_id") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: age_start
        description: The first age that the row covers. NULL in a risk set without ages.
      - name: age_end
        description: The first age past those that the row covers. NULL if open.
      - {name: is_age_standardized, description: '{{ doc("is_age_standardized") }}'}
      - {name: bmi_from, description: '{{ doc("bmi_from") }}'}
      - {name: bmi_below, description: '{{ doc("bmi_below") }}'}
      - {name: share, description: '{{ doc("share") }}'}
      - name: lower_95
        description: The lower 95% limit of `share`. NULL if none was published.
      - name: upper_95
        description: The upper 95% limit of `share`. NULL if none was published.
      - name: respondents
        description: The size of the band's sample, if it was published.

  - name: stg_mortality
    description: >-
      Deaths, exposure and rates side by side; exposure follows from the other two where it is
      lacking. One row per population, year, sex and range of ages.
    data_tests:
      - unique_key: {arguments: {columns: [population, year, sex, age_start, age_end]}}
    columns:
      - {name: population, description: '{{ doc("population") }}'}
      - name: year
        description: The calendar year.
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - name: age_end
        description: The first age past those that the row covers. NULL if open.
      - name: deaths
        description: Deaths from all causes.
      - name: exposure
        description: Person-years lived by the population.
      - {name: death_rate, description: '{{ doc("death_rate") }}'}

  - name: stg_mortality_periods
    description: The mortality that each survey is set against. One row per survey and year.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, year]}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: years_pooled, description: '{{ doc("years_pooled") }}'}
