models:
  - name: headline
    description: >-
      The main results, with no alternatives and no totals to filter out. One row per population,
      year of mortality and sex.
    data_tests:
      - unique_key: {arguments: {columns: [population, year, sex]}}
    columns:
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: survey_id
        data_type: varchar
        description: >-
          The survey that it rests on: the reference, or else the population's first.
      - name: bmi_measure
        data_type: varchar
        description: >-
          The best that this survey has: measured, corrected or self-reported.
      - {name: age, data_type: integer, description: The study's youngest age for life expectancy.}
      - {name: risk_set, data_type: varchar, description: The study's first set of risks.}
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
        description: The fewest years lost under any of the study's risk sets, variants apart.
      - name: years_lost_highest
        data_type: double
        description: The most, likewise.
      - name: attributable_deaths_lowest
        data_type: double
        description: The fewest attributable deaths under any of those sets.
      - name: attributable_deaths_highest
        data_type: double
        description: The most, likewise.
      - {name: risk_sets_in_range, data_type: bigint, description: The number of those sets.}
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
