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

  - name: negative_codes_are_not_measurements
    model: stg_respondents
    given:
      - input: source('raw', 'respondents')
        rows:
          - {source_row: 1, age: -9, bmi: -1, height_cm: -2, weight_kg: 0}
          - {source_row: 2, age: 50, bmi: 25, height_cm: 180, weight_kg: 81}
    expect:
      rows:
        - {source_row: 1, age: null, bmi: null, height_cm: null, weight_kg: null}
        - {source_row: 2, age: 50, bmi: 25, height_cm: 180, weight_kg: 81}
