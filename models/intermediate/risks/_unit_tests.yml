unit_tests:
  - name: the_target_is_the_highest_category_of_lowest_risk
    model: int_risk_categories
    given:
      - input: source('raw', 'study')
        rows:
          - {target: lowest_risk, risk_correlation: 0.5}
      - input: ref('stg_relative_risks')
        format: csv
        rows: &categories |
          schedule_id,category_id,relative_risk,lower_95,upper_95,is_declared_target,is_risk_approximated
          1,1,1,0.98,1.02,false,false
          1,2,1,0.99,1.01,false,false
          1,3,1.5,1.4,1.6,false,false
          2,4,1,,,false,false
          2,5,0.9,0.8,1,false,false
          2,6,1,0.9,1.1,false,false
    expect:
      rows:
        - {category_id: 1, is_target: false, correlation: 0}  # floated: each has an interval
        - {category_id: 2, is_target: true, correlation: 0}
        - {category_id: 3, is_target: false, correlation: 0}
        - {category_id: 4, is_target: false, correlation: 0.5}
        - {category_id: 5, is_target: true, correlation: 0.5}
        - {category_id: 6, is_target: false, correlation: 0.5}

  - name: the_reference_is_the_risk_of_1_that_has_no_interval
    model: int_risk_categories
    given:
      - input: source('raw', 'study')
        rows:
          - {target: reference, risk_correlation: 0.5}
      - input: ref('stg_relative_risks')
        format: csv
        rows: *categories
    expect:
      rows:
        - {category_id: 1, is_target: false}
        - {category_id: 2, is_target: true}
        - {category_id: 3, is_target: false}
        - {category_id: 4, is_target: true}
        - {category_id: 5, is_target: false}
        - {category_id: 6, is_target: false}

  - name: only_bins_above_the_target_move_and_the_ends_take_the_nearest_risk
    model: int_bin_risk_draws
    given:
      - input: ref('int_risk_categories')
        rows:
          - {schedule_id: 1, category_id: 1, bmi_from: 18.5, is_target: false}
          - {schedule_id: 1, category_id: 2, bmi_from: 25, is_target: true}
          - {schedule_id: 1, category_id: 3, bmi_from: 30, is_target: false}
      - input: ref('int_bmi_bins')
        rows:
          - {bmi_bin: 0, bmi_from: null}
          - {bmi_bin: 1, bmi_from: 18.5}
          - {bmi_bin: 2, bmi_from: 25}
          - {bmi_bin: 3, bmi_from: 30}
          - {bmi_bin: 4, bmi_from: 40}
      - input: ref('int_risk_draws')
        rows:
          - {schedule_id: 1, draw: 0, category_risks: "[1.5, 1, 2]"}
    expect:
      rows:
        - {risks: "[1.5, 1.5, 1, 2, 2]", risks_at_target: "[1.5, 1.5, 1, 1, 1]"}
