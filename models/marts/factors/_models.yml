models:
  - name: life_expectancy_gaps_by_factor
    description: >-
      Each population's lead in life expectancy over the reference, split by risk factor. The years
      that high BMI explains, the years that the other factor explains and the unexplained years add
      up to the gap. One row per whole survey, BMI measure, year, pair of risk sets, sex, age and
      factor.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [reference_survey_id, sex, age, factor]}}
    columns:
      - name: reference_survey_id
        data_type: varchar
        description: >-
          The survey whose shortfall is explained.
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - name: year
        data_type: integer
        description: >-
          The reference's year of mortality.
      - name: risk_set
        data_type: varchar
        description: >-
          The risk sets of BMI and of the other factor, joined by `+`. Both sides have the same.
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - name: factor
        data_type: varchar
        description: >-
          `bmi`, the other factor, or `unexplained` for what is left.
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: comparison_year, data_type: integer, description: '{{ doc("comparison_year") }}'}
      - {name: reference_bmi_measure, data_type: varchar, description: '{{ doc("reference_bmi_measure") }}'}
      - {name: gap_years, data_type: double, description: '{{ doc("gap_years") }}'}
      - name: years_explained
        data_type: double
        description: >-
          The reference population's years lost to the factor, minus the compared population's. A
          factor's years lost are the mean of the gain from removing it first and the gain from
          removing it after the other factor.
      - {name: years_explained_lower_95, data_type: double, description: '{{ doc("lower_limit") }}'}
      - {name: years_explained_upper_95, data_type: double, description: '{{ doc("upper_limit") }}'}
      - name: share_explained
        data_type: double
        description: >-
          `years_explained` divided by `gap_years`. It can exceed 1. NULL unless the compared
          population outlives the reference.
      - {name: is_in_summary, data_type: boolean, description: '{{ doc("is_in_summary") }}'}
      - {name: marks, data_type: varchar, description: '{{ doc("marks") }}'}
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: factor_risks
    description: >-
      The relative risks of the factors other than BMI. One row per risk set, cause, sex, range of
      ages and level.
    data_tests:
      - unique_key: {arguments: {columns: [factor, risk_set, cause, sex, age_start, level]}}
    columns:
      - name: factor
        data_type: varchar
        description: >-
          The id of the study's [[factor]].
      - name: risk_set
        data_type: varchar
        description: >-
          The source of the risks. A factor's first set is its headline.
      - name: cause
        data_type: varchar
        description: >-
          `all causes`, or one cause of death or illness.
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: age_start
        data_type: integer
        description: >-
          The first age that the row covers. NULL if it has no lower bound.
      - name: level
        data_type: varchar
        description: >-
          The level of the factor, such as `current`.
      - name: age_end
        data_type: integer
        description: >-
          The upper bound of the ages that the row covers, which is not included. NULL if there is
          no upper bound.
      - name: icd10
        data_type: varchar
        description: >-
          The cause's codes in ICD-10. NULL for all causes, or for one that goes by its name.
      - name: is_reference
        data_type: boolean
        description: >-
          Whether this is the level that everyone is moved to.
      - name: relative_risk
        data_type: double
        description: >-
          The risk at this level, divided by the risk at the reference level.
      - name: lower_95
        data_type: double
        description: >-
          The lower 95% limit of `relative_risk`. NULL if the source gives none.
      - name: upper_95
        data_type: double
        description: >-
          The upper 95% limit of `relative_risk`. NULL if the source gives none.
      - name: citation
        data_type: varchar
        description: >-
          Where the risks come from.
