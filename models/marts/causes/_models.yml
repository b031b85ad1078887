# The columns that these tables share.
anchors:
  - &lower_limit {data_type: double, description: '{{ doc("lower_limit") }}'}
  - &upper_limit {data_type: double, description: '{{ doc("upper_limit") }}'}
  - &is_risk_approximated
    name: is_risk_approximated
    data_type: boolean
    description: '{{ doc("is_risk_approximated") }}'
  - &is_mortality_approximated
    name: is_mortality_approximated
    data_type: boolean
    description: '{{ doc("mortality_is_approximated") }}'
  - &is_mortality_borrowed
    name: is_mortality_borrowed
    data_type: boolean
    description: '{{ doc("is_mortality_borrowed") }}'
  - &is_mortality_projected
    name: is_mortality_projected
    data_type: boolean
    description: '{{ doc("is_mortality_projected") }}'

models:
  - name: attributable_death_totals_by_cause
    description: >-
      Deaths attributable to high BMI by cause, for both sexes together. Only risk sets by cause
      have rows, and the causes add up to `attributable_death_totals`. One row per sample, year,
      risk set and cause.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [cause]}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("cause_of_death") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: causes_years, data_type: varchar, description: '{{ doc("causes_years") }}'}
      - {name: has_risks, data_type: boolean, description: '{{ doc("has_risks") }}'}
      - name: deaths
        data_type: double
        description: >-
          Deaths from this cause in a year at the study's ages: deaths from all causes times the
          cause's share of them. If the source does not list the cause separately, this and all the
          row's other figures are NULL.
      - name: attributable_deaths
        data_type: double
        description: '{{ doc("attributable_deaths") }}'
      - {name: attributable_deaths_lower_95, <<: *lower_limit}
      - {name: attributable_deaths_upper_95, <<: *upper_limit}
      - {name: attributable_yll, data_type: double, description: '{{ doc("attributable_yll") }}'}
      - {name: attributable_yll_lower_95, <<: *lower_limit}
      - {name: attributable_yll_upper_95, <<: *upper_limit}
      - {name: premature_deaths, data_type: double, description: '{{ doc("premature_deaths") }}'}
      - {name: premature_deaths_lower_95, <<: *lower_limit}
      - {name: premature_deaths_upper_95, <<: *upper_limit}
      - name: share_of_deaths
        data_type: double
        description: >-
          The share of this cause's deaths that is attributable to high BMI. NULL if the cause has
          no deaths.
      - {name: share_of_deaths_lower_95, <<: *lower_limit}
      - {name: share_of_deaths_upper_95, <<: *upper_limit}
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - *is_risk_approximated
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - *is_mortality_approximated
      - *is_mortality_borrowed
      - *is_mortality_projected
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: attributable_deaths_by_cause
    description: >-
      Deaths attributable to high BMI by cause and sex. Only risk sets by cause have rows, and the
      causes add up to `burden`. One row per sample, year, risk set, sex and cause.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [sex, cause]}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("cause_of_death") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: causes_years, data_type: varchar, description: '{{ doc("causes_years") }}'}
      - {name: has_risks, data_type: boolean, description: '{{ doc("has_risks") }}'}
      - name: deaths
        data_type: double
        description: >-
          Deaths from this cause in a year at the study's ages: deaths from all causes times the
          cause's share of them. If the source does not list the cause separately, this and all the
          row's other figures are NULL.
      - name: attributable_deaths
        data_type: double
        description: '{{ doc("attributable_deaths") }}'
      - {name: attributable_deaths_lower_95, <<: *lower_limit}
      - {name: attributable_deaths_upper_95, <<: *upper_limit}
      - {name: attributable_yll, data_type: double, description: '{{ doc("attributable_yll") }}'}
      - {name: attributable_yll_lower_95, <<: *lower_limit}
      - {name: attributable_yll_upper_95, <<: *upper_limit}
      - {name: premature_deaths, data_type: double, description: '{{ doc("premature_deaths") }}'}
      - {name: premature_deaths_lower_95, <<: *lower_limit}
      - {name: premature_deaths_upper_95, <<: *upper_limit}
      - name: share_of_deaths
        data_type: double
        description: >-
          The share of this cause's deaths that is attributable to high BMI. NULL if the cause has
          no deaths.
      - {name: share_of_deaths_lower_95, <<: *lower_limit}
      - {name: share_of_deaths_upper_95, <<: *upper_limit}
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - *is_risk_approximated
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - *is_mortality_approximated
      - *is_mortality_borrowed
      - *is_mortality_projected
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: causes
    description: >-
      The causes of death of each risk set by cause, with their ICD-10 codes. One row per risk set
      and cause.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set, cause]}}
    columns:
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - name: cause
        data_type: varchar
        description: >-
          The cause's name, in lower case. `other` holds the deaths that belong to no other cause.
      - name: icd10
        data_type: varchar
        description: >-
          The cause's codes in ICD-10. NULL for `other`, for `other natural causes`, and for a cause
          that is matched by name. A broad cause such as stroke holds only the deaths that are not
          counted under one of its subtypes.
      - {name: icd10_source, data_type: varchar, description: Where the codes come from.}
      - {name: has_risks, data_type: boolean, description: '{{ doc("has_risks") }}'}

  - name: life_expectancy_lost_by_cause
    description: >-
      Years of life expectancy lost to high BMI, split by cause of death. Only risk sets by cause
      have rows, and the causes add up to `life_expectancy_lost` in every draw. One row per sample,
      year, risk set, sex, age and cause.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [sex, age, cause]}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("cause_of_death") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - name: years_lost
        data_type: double
        description: >-
          The part of the years lost that comes from deaths of this cause. NULL if the source does
          not list the cause separately.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `years_lost`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `years_lost`. NULL if nothing was drawn.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - *is_risk_approximated
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - *is_mortality_approximated
      - *is_mortality_borrowed
      - *is_mortality_projected
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: relative_risks_by_cause
    description: >-
      The relative risks of each cause of death by BMI category. A category with equal bounds, such
      as 25 to 25, holds nobody: it marks the optimum to which people are moved. One row per risk
      set, cause, sex, age group and BMI category.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set, cause, sex, age_start, bmi_from, bmi_below]}}
    columns:
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("cause_of_death") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: bmi_from, data_type: double, description: '{{ doc("bmi_from") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("age_end") }}'}
      - {name: bmi_below, data_type: double, description: '{{ doc("bmi_below") }}'}
      - {name: citation, data_type: varchar, description: '{{ doc("citation") }}'}
      - {name: is_target, data_type: boolean, description: '{{ doc("is_target") }}'}
      - {name: relative_risk, data_type: double, description: '{{ doc("relative_risk") }}'}
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `relative_risk`. NULL if none was published.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `relative_risk`. NULL if none was published.
      - *is_risk_approximated
      - name: is_simulated
        data_type: boolean
        description: Whether the set was fitted on a simulated cohort.
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
