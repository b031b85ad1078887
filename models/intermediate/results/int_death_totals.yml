models:
  - name: int_death_totals
    description: >-
      Attributable deaths in both sexes and all age groups. One row per sample, year and risk set.
    data_tests:
      - unique_key: {arguments: {columns: [total_id]}}
    columns:
      - {name: total_id, description: The id of a total within one build.}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: deaths, description: As in `attributable_death_totals`.}
      - {name: share_of_deaths, description: As in `attributable_death_totals`.}
      - {name: standardized_rate, description: As in `attributable_death_totals`.}
      - {name: attributable_deaths, description: '{{ doc("attributable_deaths") }}'}
      - {name: limits, description: The 95% limits of `attributable_deaths`.}
      - {name: is_reliable, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, description: '{{ doc("is_risk_extended") }}'}

unit_tests:
  - name: a_total_is_formed_within_each_draw
    model: int_death_totals
    given:
      - input: ref('int_death_groups')
        format: csv
        rows: |
          total_id,fraction_id,period_id,survey_id,subgroup,bmi_measure,year,risk_set,deaths,standard_share_per_person_year,is_total_whole
          1,1,1,s,all,m,1,r,100,0.0009765625,true
          1,2,1,s,all,m,1,r,60,0.000244140625,true
      - input: ref('int_death_draws')
        format: csv
        rows: |
          fraction_id,period_id,draw,attributable_deaths
          1,1,0,32
          2,1,0,8
          1,1,1,36
          2,1,1,4
          1,1,2,28
          2,1,2,12
    expect:
      rows:
        # The parts move against each other, so the total never does.
        # The rate is 100,000 * (32 / 1024 + 8 / 4096).
        - {deaths: 160, attributable_deaths: 40, limits: "[40, 40]", share_of_deaths: 0.25,
           standardized_rate: 3320.3125}
