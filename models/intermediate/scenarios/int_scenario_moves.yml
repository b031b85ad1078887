models:
  - name: int_scenario_moves
    description: Where a scenario takes the people of each BMI bin. One row per scenario.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id]}}
    columns:
      - {name: scenario_id, description: '{{ doc("scenario_id") }}'}
      - name: places
        description: >-
          For each bin, the place of its new risk in the list of the bins' risks followed by their
          risks at the target, counted from 1.

unit_tests:
  - name: each_kind_of_move
    model: int_scenario_moves
    given:
      - input: ref('stg_scenarios')
        format: csv
        rows: |
          scenario_id,shift_bmi,weight_loss_pct,cap_bmi,to_optimum,bmi_at_least
          nothing,0,,,false,
          shift,-0.1,,,false,
          drug,,20,,false,30
          cap,,,30,false,
          remove,,,,true,30
      - input: ref('int_bmi_bins')
        format: csv
        rows: |
          bmi_bin,bmi_from
          0,
          1,25
          2,25.1
          3,30
          4,30.1
          5,31.25
          6,37.5
    expect:
      rows:
        - {scenario_id: nothing, places: "[1, 2, 3, 4, 5, 6, 7]"}
        - {scenario_id: shift, places: "[1, 1, 2, 3, 4, 5, 6]"}
        # 31.25 and 37.5, less a fifth, are 25 and 30.
        - {scenario_id: drug, places: "[1, 2, 3, 1, 1, 2, 4]"}
        - {scenario_id: cap, places: "[1, 2, 3, 3, 3, 3, 3]"}
        - {scenario_id: remove, places: "[1, 2, 3, 11, 12, 13, 14]"}
