models:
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
      - name: is_total_whole
        description: Whether the total has both sexes and every age group.
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: is_reliable, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, description: '{{ doc("is_risk_extended") }}'}
      - {name: standard_share, description: '{{ doc("standard_share") }}'}
      - name: premature_share
        description: The share of its deaths that come before `premature_age`.
      - name: years_left
        description: The mean life expectancy of those who die, at the middle of their year of age.
      - {name: is_sex_whole, description: Whether its sex has every age group.}
