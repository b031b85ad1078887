models:
  - name: stg_relative_risks
    description: >-
      Risk categories, with each risk per 5 units made into categories of 2.5. One row per risk set,
      sex, range of ages and category.
    data_tests:
      - unique_key: {arguments: {columns: [category_id]}}
    columns:
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: category_id, description: '{{ doc("category_id") }}'}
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
      - name: is_declared_target
        description: Whether the file names this category as the target.
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: log_covariances, description: '{{ doc("log_covariances") }}'}

unit_tests:
  - name: a_risk_per_5_units_is_read_at_midpoints
    model: stg_relative_risks
    given:
      - input: source('raw', 'risk_categories')
        rows: []
      - input: source('raw', 'risk_slopes')
        rows:
          - {risk_set: doubling, sex: all, hazard_ratio_per_5: 16, lower_95: 1, upper_95: 81}
    expect:
      # 16 per 5 units is 2 at 26.25, and four times as much with each 2.5 units more.
      format: csv
      rows: |
        bmi_from,bmi_below,relative_risk,upper_95
        ,25,1,
        25,27.5,2,3
        27.5,30,8,27
        30,32.5,32,243
        32.5,35,128,2187
        35,37.5,512,19683
        37.5,40,2048,177147
        40,42.5,8192,1594323
        42.5,45,32768,14348907
        45,47.5,131072,129140163
        47.5,50,524288,1162261467
        50,52.5,2097152,10460353203
        52.5,55,8388608,94143178827
        55,57.5,33554432,847288609443
        57.5,,134217728,7625597484987
