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
      - {name: cause, description: '{{ doc("schedule_cause") }}'}
      - name: sex
        description: >-
          `female`, `male` or `all`.
      - name: age_start
        description: The first age that the row covers. NULL in a risk set without ages.
      - name: age_end
        description: The first age past those that the row covers. NULL if open.
      - {name: bmi_from, description: '{{ doc("bmi_from") }}'}
      - {name: bmi_below, description: '{{ doc("bmi_below") }}'}
      - {name: relative_risk, description: '{{ doc("relative_risk") }}'}
      - name: lower_95
        description: The lower 95% limit of `relative_risk`. NULL if none was published.
      - name: upper_95
        description: The upper 95% limit of `relative_risk`. NULL if none was published.
      - {name: citation, description: '{{ doc("citation") }}'}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - name: is_simulated
        description: Whether the set was fitted on a simulated cohort.
      - {name: log_covariances, description: '{{ doc("log_covariances") }}'}
      - {name: is_target, description: '{{ doc("is_target") }}'}
      - name: correlation
        description: The correlation between the errors of the categories, without a covariance.

unit_tests:
  - name: the_target_is_the_highest_category_of_lowest_risk
    model: int_risk_categories
    given:
      - input: ref('stg_study')
        rows:
          - {target: lowest_risk, risk_correlation: 0.5}
      - input: ref('int_cohort_risks')
        rows: []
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
      - input: ref('stg_study')
        rows:
          - {target: reference, risk_correlation: 0.5}
      - input: ref('int_cohort_risks')
        rows: []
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

  - name: a_fitted_set_follows_the_published_and_its_target_is_its_reference
    model: int_risk_categories
    given:
      - input: ref('stg_study')
        rows:
          - {target: lowest_risk, risk_correlation: 0.5}
      - input: ref('int_cohort_risks')
        rows:
          - {bmi_from: 25, relative_risk: 0.9, is_declared_target: false, log_covariances: "[0, 1]"}
          - {bmi_from: null, relative_risk: 1, is_declared_target: true, log_covariances: "[0, 0]"}
      - input: ref('stg_relative_risks')
        rows:
          - {schedule_id: 1, category_id: 1, relative_risk: 1}
    expect:
      rows:
        - {schedule_id: 1, category_id: 1, is_target: true, correlation: 0.5}
        - {schedule_id: 2, category_id: 2, is_target: true, correlation: null}
        - {schedule_id: 2, category_id: 3, is_target: false, correlation: null}
