# The columns that these tables share.
anchors:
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
  - name: life_expectancy_draws
    description: >-
      Years of life expectancy lost in every bootstrap draw, from which you can compute your own
      intervals. One row per sample, year, risk set, sex, age and draw.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [sex, age, draw]}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: draw, data_type: integer, description: '{{ doc("draw") }}'}
      - {name: years_lost, data_type: double, description: '{{ doc("years_lost") }}'}
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - *is_risk_approximated
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - *is_mortality_approximated
      - *is_mortality_borrowed
      - *is_mortality_projected
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: life_expectancy_lost
    description: >-
      The years of life expectancy lost to high BMI, under every risk set. One row per sample, year,
      risk set, sex and age.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [sex, age]}}
      - sound_estimate: {arguments: {estimate: years_lost}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: years_pooled, data_type: integer, description: '{{ doc("years_pooled") }}'}
      - {name: life_expectancy, data_type: double, description: '{{ doc("life_expectancy") }}'}
      - name: life_expectancy_without_obesity
        data_type: double
        description: >-
          Life expectancy without high BMI, overweight included: everyone above the optimal BMI has
          the risk of the optimum.
      - {name: years_lost, data_type: double, description: '{{ doc("years_lost") }}'}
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
      - name: fewest_respondents
        data_type: bigint
        description: '{{ doc("fewest_respondents") }}'
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: life_expectancy_lost_by_age
    description: >-
      Years of life expectancy lost to high BMI, split by age at death. The split uses Arriaga's
      method, and the age groups add up to `life_expectancy_lost`. One row per sample, year, risk
      set, sex, age and age group.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [sex, age, age_start]}}
      - sound_estimate: {arguments: {estimate: years_lost}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: age_start, data_type: integer, description: '{{ doc("result_age_start") }}'}
      - {name: age_end, data_type: integer, description: '{{ doc("age_end") }}'}
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - name: years_lost
        data_type: double
        description: The part of the years lost at `age` that is due to deaths in the age group.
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
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}

  - name: life_tables
    description: >-
      Period life tables at the observed death rates. One row per population, year, number of years
      pooled, sex and age.
    data_tests:
      - unique_key: {arguments: {columns: [population, year, years_pooled, sex, age]}}
    columns:
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: years_pooled, data_type: integer, description: '{{ doc("years_pooled") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - name: age
        data_type: integer
        description: >-
          A single year of age. The last age stands for that age and over.
      - name: death_rate
        data_type: double
        description: Deaths per person-year, smoothed at the oldest ages.
      - {name: death_probability, data_type: double, description: '{{ doc("death_probability") }}'}
      - {name: survivors, data_type: double, description: '{{ doc("survivors") }}'}
      - {name: person_years, data_type: double, description: '{{ doc("person_years") }}'}
      - {name: life_expectancy, data_type: double, description: '{{ doc("life_expectancy") }}'}
      - *is_mortality_approximated
      - *is_mortality_projected
