models:
  - name: int_labels
    description: What a result rests on. One row per sample and risk set.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, subgroup, bmi_measure, risk_set]}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: has_sampling_error, description: '{{ doc("has_sampling_error") }}'}
      - {name: has_risk_error, description: '{{ doc("has_risk_error") }}'}
      - {name: interval_includes, description: '{{ doc("interval_includes") }}'}

  - name: int_fractions
    description: The fractions to compute. One row per domain and risk set that covers it.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, risk_set]}}
    columns:
      - {name: fraction_id, description: '{{ doc("fraction_id") }}'}
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}

  - name: int_fraction_draws
    description: Equation 1 of Preston and Stokes. One row per fraction and draw.
    data_tests:
      - unique_key: {arguments: {columns: [fraction_id, draw]}}
    columns:
      - {name: fraction_id, description: '{{ doc("fraction_id") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - {name: attributable_fraction, description: '{{ doc("attributable_fraction") }}'}

  - name: int_result_groups
    description: >-
      The fractions that each result for life expectancy needs. One row per result and age group.
    data_tests:
      - unique_key: {arguments: {columns: [result_id, age_start]}}
    columns:
      - {name: result_id, description: '{{ doc("result_id") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: fraction_id, description: '{{ doc("fraction_id") }}'}
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: '{{ doc("age") }}'}

  - name: int_results
    description: The results for life expectancy. One row per sample, year, risk set, sex and age.
    data_tests:
      - unique_key:
          arguments:
            columns: [survey_id, subgroup, bmi_measure, year, risk_set, sex, age]
    columns:
      - {name: result_id, description: '{{ doc("result_id") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: years_pooled, description: '{{ doc("years_pooled") }}'}
      - {name: life_expectancy, description: '{{ doc("life_expectancy") }}'}
      - {name: has_sampling_error, description: '{{ doc("has_sampling_error") }}'}
      - {name: has_risk_error, description: '{{ doc("has_risk_error") }}'}
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: interval_includes, description: '{{ doc("interval_includes") }}'}

  - name: int_years_lost_draws
    description: Life expectancy without obesity, less that with it. One row per result and draw.
    data_tests:
      - unique_key: {arguments: {columns: [result_id, draw]}}
    columns:
      - {name: result_id, description: '{{ doc("result_id") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - {name: years_lost, description: '{{ doc("years_lost") }}'}

  - name: int_death_groups
    description: The deaths that each fraction applies to. One row per fraction and period.
    data_tests:
      - unique_key: {arguments: {columns: [fraction_id, period_id]}}
    columns:
      - {name: fraction_id, description: '{{ doc("fraction_id") }}'}
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - name: total_id
        description: The id of the total over sex and age that the row is part of, within one build.
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: deaths, description: '{{ doc("deaths") }}'}
      - {name: exposure, description: '{{ doc("exposure") }}'}
      - name: standard_share_per_person_year
        description: What one death here adds to the standardised rate of both sexes.
      - name: is_total_whole
        description: Whether the total has both sexes and every age group.

  - name: int_death_draws
    description: Attributable deaths. One row per fraction, period and draw.
    data_tests:
      - unique_key: {arguments: {columns: [fraction_id, period_id, draw]}}
    columns:
      - {name: fraction_id, description: '{{ doc("fraction_id") }}'}
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - {name: attributable_deaths, description: '{{ doc("attributable_deaths") }}'}
