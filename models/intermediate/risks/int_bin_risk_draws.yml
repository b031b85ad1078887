models:
  - name: int_bin_risk_draws
    description: The risks laid out over the BMI bins. One row per schedule and draw.
    data_tests:
      - unique_key: {arguments: {columns: [schedule_id, draw]}}
    columns:
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - name: risks
        description: Each bin's relative risk.
      - name: risks_at_target
        description: >-
          Each bin's relative risk once the people above the target category are moved to it.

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
