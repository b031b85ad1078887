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
  - &attributable_deaths
    name: attributable_deaths
    data_type: double
    description: >-
      Deaths attributable to high BMI, by sex and age group. One row per sample that has counts of
      deaths, year, risk set, sex and age group.
  - &is_mortality_borrowed
    name: is_mortality_borrowed
    data_type: boolean
    description: '{{ doc("is_mortality_borrowed") }}'
  - &is_mortality_projected
    name: is_mortality_projected
    data_type: boolean
    description: '{{ doc("is_mortality_projected") }}'

models:
  - name: annual_deaths_attributable
    description: >-
      A second count of the deaths attributable to high BMI, by the method of Allison et al. (1999).
      That method gives all ages the same hazard, so `age_specific_deaths` has the main count for
      comparison. Each survey is taken whole, with its best BMI measure and its latest year. One row
      per study and risk set.
    data_tests:
      - unique_key: {arguments: {columns: [study_id, risk_set]}}
      - sound_estimate: {arguments: {estimate: attributable_deaths}}
    columns:
      - {name: study_id, data_type: varchar, description: '{{ doc("annual_study_id") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("annual_risk_set") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - name: adults
        data_type: double
        description: >-
          The population. For a survey, the person-years lived in a year within the study's age
          groups.
      - name: total_deaths
        data_type: double
        description: That population's deaths in a year, from all causes.
      - name: reference_hazard
        data_type: double
        description: >-
          The yearly hazard of death in the target category, solved so that the population's deaths
          equal `total_deaths`.
      - name: age_specific_deaths
        data_type: double
        description: >-
          The same survey's `attributable_deaths` in `attributable_death_totals`, which treats each
          sex and age group separately. NULL for the paper's inputs.
      - name: attributable_deaths
        data_type: double
        description: >-
          The deaths in a year that would not occur if everyone above the target category had that
          category's hazard.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `attributable_deaths`.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `attributable_deaths`.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - *is_risk_approximated
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - *is_mortality_approximated
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}

  - name: annual_deaths_by_bmi
    description: >-
      The deaths of `annual_deaths_attributable`, split by BMI category. Categories up to the target
      have none, and a higher category with a hazard ratio below 1 has a negative number. One row
      per study, risk set and BMI category.
    data_tests:
      - unique_key: {arguments: {columns: [study_id, risk_set, bmi_from, bmi_below]}}
      - sound_estimate: {arguments: {estimate: attributable_deaths}}
    columns:
      - {name: study_id, data_type: varchar, description: '{{ doc("annual_study_id") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("annual_risk_set") }}'}
      - {name: bmi_from, data_type: double, description: '{{ doc("bmi_from") }}'}
      - {name: bmi_below, data_type: double, description: '{{ doc("bmi_below") }}'}
      - name: share
        data_type: double
        description: The category's share of the population.
      - name: hazard_ratio
        data_type: double
        description: >-
          The category's hazard ratio against the target category. Where the ratio differs by sex or
          age, it is the mean over the category's people.
      - name: attributable_deaths
        data_type: double
        description: >-
          The deaths in a year that would not occur if everyone above the target category had that
          category's hazard.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `attributable_deaths`.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `attributable_deaths`.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - *is_risk_approximated
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - *is_mortality_approximated
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}

  - name: attributable_death_totals
    description: >-
      Deaths attributable to high BMI, for both sexes and all the study's ages together. One row per
      sample that has counts of deaths, year and risk set.
    data_tests:
      - unique_key: {arguments: {key: result}}
      - sound_estimate: {arguments: {estimate: attributable_deaths}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - name: deaths
        data_type: double
        description: Deaths from all causes in the study's age groups, in a year.
      - name: share_of_deaths
        data_type: double
        description: >-
          `attributable_deaths` divided by `deaths`.
      - name: standardized_rate
        data_type: double
        description: >-
          Attributable deaths per 100,000 person-years at those ages, standardised by age group.
      - *attributable_deaths
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `attributable_deaths`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `attributable_deaths`. NULL if nothing was drawn.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - *is_risk_approximated
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - *is_mortality_approximated
      - *is_mortality_borrowed
      - *is_mortality_projected
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: attributable_deaths_lower_95, <<: *lower_limit}
      - {name: attributable_deaths_upper_95, <<: *upper_limit}
      - {name: share_of_deaths_lower_95, <<: *lower_limit}
      - {name: share_of_deaths_upper_95, <<: *upper_limit}
      - {name: standardized_rate_lower_95, <<: *lower_limit}
      - {name: standardized_rate_upper_95, <<: *upper_limit}
      - {name: premature_deaths, data_type: double, description: '{{ doc("premature_deaths") }}'}
      - {name: premature_deaths_lower_95, <<: *lower_limit}
      - {name: premature_deaths_upper_95, <<: *upper_limit}
      - {name: attributable_yll, data_type: double, description: '{{ doc("attributable_yll") }}'}
      - {name: attributable_yll_lower_95, <<: *lower_limit}
      - {name: attributable_yll_upper_95, <<: *upper_limit}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: attributable_deaths
    description: >-
      Deaths attributable to high BMI, by sex and age group. One row per sample that has counts of
      deaths, year, risk set, sex and age group.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [sex, age_start]}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("age_end") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: exposure, data_type: double, description: '{{ doc("exposure") }}'}
      - {name: deaths, data_type: double, description: '{{ doc("deaths") }}'}
      - *attributable_deaths
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `attributable_deaths`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `attributable_deaths`. NULL if nothing was drawn.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - *is_risk_approximated
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - *is_mortality_approximated
      - *is_mortality_borrowed
      - *is_mortality_projected
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: attributable_fractions
    description: >-
      The share of deaths that is attributable to high BMI, by sex and age group. One row per
      sample, risk set, sex and age group.
    data_tests:
      - unique_key: {arguments: {key: sample, columns: [risk_set, sex, age_start]}}
      - sound_estimate: {arguments: {estimate: attributable_fraction, at_most: 1}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("age_end") }}'}
      - name: attributable_fraction
        data_type: double
        description: '{{ doc("attributable_fraction") }}'
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `attributable_fraction`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `attributable_fraction`. NULL if nothing was drawn.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - *is_risk_approximated
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - name: mortality_year
        data_type: integer
        description: >-
          Under risks by cause, the year whose deaths are used to weight the causes. It is the
          latest year that has causes. NULL under risks for all causes.
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: burden
    description: >-
      Deaths, premature deaths and years of life lost to high BMI, by sex. They cover all the
      study's age groups. One row per sample that has counts of deaths, year, risk set and sex.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [sex]}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: deaths, data_type: double, description: '{{ doc("study_deaths") }}'}
      - *attributable_deaths
      - {name: attributable_deaths_lower_95, <<: *lower_limit}
      - {name: attributable_deaths_upper_95, <<: *upper_limit}
      - {name: premature_deaths, data_type: double, description: '{{ doc("premature_deaths") }}'}
      - {name: premature_deaths_lower_95, <<: *lower_limit}
      - {name: premature_deaths_upper_95, <<: *upper_limit}
      - {name: attributable_yll, data_type: double, description: '{{ doc("attributable_yll") }}'}
      - {name: attributable_yll_lower_95, <<: *lower_limit}
      - {name: attributable_yll_upper_95, <<: *upper_limit}
      - {name: share_of_deaths, data_type: double, description: '{{ doc("share_of_deaths") }}'}
      - {name: share_of_deaths_lower_95, <<: *lower_limit}
      - {name: share_of_deaths_upper_95, <<: *upper_limit}
      - {name: standardized_rate, data_type: double, description: '{{ doc("standardized_rate") }}'}
      - {name: standardized_rate_lower_95, <<: *lower_limit}
      - {name: standardized_rate_upper_95, <<: *upper_limit}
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
