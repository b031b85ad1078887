models:
  - name: int_risk_draws
    description: Log-normal draws of the risks. One row per schedule and draw.
    data_tests:
      - unique_key: {arguments: {columns: [schedule_id, draw]}}
    columns:
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - name: category_risks
        description: Each category's relative risk, in the order of BMI.
