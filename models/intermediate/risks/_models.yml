models:
  - name: int_bin_risk_draws
    description: The risks laid out over the BMI bins. One row per schedule and draw.
    data_tests:
      - unique_key: {arguments: {columns: [schedule_id, draw]}}
    columns:
      - name: risks
        description: Each bin's relative risk.
      - name: risks_at_target
        description: >-
          Each bin's relative risk once the people above the target category are moved to it.

  - name: int_risk_categories
    description: >-
      Risk categories with their target and the correlation of their errors. One row per category.
    data_tests:
      - unique_key: {arguments: {columns: [category_id]}}
    columns:
      - name: sex
        description: >-
          `female`, `male` or `all`.
      - name: age_start
        description: The first age that the row covers. NULL in a risk set without ages.
      - name: age_end
        description: The first age past those that the row covers. NULL if open.
      - name: lower_95
        description: The lower 95% limit of `relative_risk`. NULL if none was published.
      - name: upper_95
        description: The upper 95% limit of `relative_risk`. NULL if none was published.
      - name: is_simulated
        description: Whether the set was fitted on a simulated cohort.
      - name: correlation
        description: The correlation between the errors of the categories, without a covariance.

  - name: int_risk_draws
    description: Log-normal draws of the risks. One row per schedule and draw.
    data_tests:
      - unique_key: {arguments: {columns: [schedule_id, draw]}}
    columns:
      - name: category_risks
        description: Each category's relative risk, in the order of BMI.

  - name: int_risk_bands
    description: >-
      The bands of age within which none of a set's risks change. Most are a whole age group. One
      row per risk set and band.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set, band_start]}}

  - name: int_risk_schedules
    description: >-
      The schedule that applies in each band. One row per risk set, cause, sex and band, in the age
      groups that the set covers whole.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set, cause, sex, band_start]}}
    columns:
      - name: is_under_first_age
        description: Whether the band is younger than the age at which the set's risks start.

  - name: int_risk_sets
    description: The risk sets that have risks. One row per risk set.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set]}}
    columns:
      - {name: position, description: Its place in the study's order.}
      - name: is_by_cause
        description: >-
          Whether it has risks for each of several causes of death, and not for all together.

unit_tests:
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

  - name: the_target_is_the_highest_category_of_lowest_risk
    model: int_risk_categories
    given:
      - {input: "source('raw', 'risk_sets')", rows: []}
      - {input: ref('int_age_groups'), rows: []}
      - input: source('raw', 'study')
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
      - {input: "source('raw', 'risk_sets')", rows: []}
      - {input: ref('int_age_groups'), rows: []}
      - input: source('raw', 'study')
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
      - {input: "source('raw', 'risk_sets')", rows: []}
      - {input: ref('int_age_groups'), rows: []}
      - input: source('raw', 'study')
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
