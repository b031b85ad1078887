models:
  - name: int_risk_categories
    description: >-
      Risk categories with their target and the correlation of their errors. One row per category.
    data_tests:
      - unique_key: {arguments: {columns: [category_id]}}
    columns:
      - {name: category_id, description: '{{ doc("category_id") }}'}
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: bmi_from, description: '{{ doc("bmi_from") }}'}
      - {name: bmi_below, description: '{{ doc("bmi_below") }}'}
      - {name: relative_risk, description: '{{ doc("relative_risk") }}'}
      - name: lower_95
        description: The lower 95% limit of `relative_risk`. NULL if none was published.
      - name: upper_95
        description: The upper 95% limit of `relative_risk`. NULL if none was published.
      - {name: citation, description: '{{ doc("citation") }}'}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: is_target, description: '{{ doc("is_target") }}'}
      - name: correlation
        description: The correlation between the errors of the schedule's categories.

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
