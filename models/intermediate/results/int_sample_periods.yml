models:
  - name: int_sample_periods
    description: >-
      The mortality that each survey and subgroup is set against. One row per survey, subgroup and
      year.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, subgroup, year]}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: years_pooled, description: '{{ doc("years_pooled") }}'}
      - {name: is_mortality_approximated, description: '{{ doc("mortality_is_approximated") }}'}
      - {name: is_mortality_borrowed, description: '{{ doc("is_mortality_borrowed") }}'}
      - {name: is_mortality_projected, description: '{{ doc("is_mortality_projected") }}'}
      - {name: has_death_error, description: '{{ doc("has_death_error") }}'}
      - {name: is_scaled, description: '{{ doc("is_scaled") }}'}

unit_tests:
  - name: only_an_unshared_population_is_a_subgroups_own
    model: int_sample_periods
    given:
      - input: ref('stg_study')
        rows:
          - {random_deaths: false, draws: 9}
      - input: ref('stg_surveys')
        rows:
          - {survey_id: s, scale_deaths: false}
      - input: ref('int_samples')
        format: csv
        rows: |
          survey_id,subgroup
          s,all
          s,north
          s,south
          s,east
          s,west
      - input: ref('stg_mortality_periods')
        format: csv
        rows: |
          survey_id,subgroup,period_id,population
          s,all,1,land
          s,north,2,north
          s,east,3,middle
          s,west,3,middle
      - input: ref('int_life_tables')
        rows:
          - {period_id: 1}
          - {period_id: 2}
          - {period_id: 3}
    expect:
      format: csv
      rows: |
        subgroup,population,is_mortality_borrowed
        all,land,false
        north,north,false
        south,land,true
        east,middle,true
        west,middle,true
