models:
  - name: attributable_death_totals
    description: >-
      Deaths due to BMI above the optimum, in both sexes and all the study's age groups. One row per
      sample that has its own deaths, year and risk set.
    data_tests:
      - unique_key: {arguments: {columns: [survey_id, subgroup, bmi_measure, year, risk_set]}}
      - sound_estimate: {arguments: {estimate: attributable_deaths}}
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - name: deaths
        description: Deaths from all causes in the study's age groups, in a year.
      - name: share_of_deaths
        description: >-
          `attributable_deaths` over `deaths`.
      - name: standardized_rate
        description: >-
          Attributable deaths per 100,000 person-years at those ages, standardised by age group.
      - {name: attributable_deaths, description: '{{ doc("attributable_deaths") }}'}
      - name: lower_95
        description: The lower 95% limit of `attributable_deaths`. NULL if nothing was drawn.
      - name: upper_95
        description: The upper 95% limit of `attributable_deaths`. NULL if nothing was drawn.
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: interval_includes, description: '{{ doc("interval_includes") }}'}
      - {name: is_mortality_approximated, description: '{{ doc("mortality_is_approximated") }}'}
      - {name: is_mortality_borrowed, description: '{{ doc("is_mortality_borrowed") }}'}

unit_tests:
  - name: a_total_is_formed_within_each_draw
    model: attributable_death_totals
    given:
      - input: ref('int_period_labels')
        rows:
          - {survey_id: s, subgroup: all, bmi_measure: m, year: 1, risk_set: r,
             interval_includes: sampling}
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
        - {deaths: 160, attributable_deaths: 40, lower_95: 40, upper_95: 40, share_of_deaths: 0.25,
           standardized_rate: 3320.3125}
