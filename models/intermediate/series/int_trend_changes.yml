models:
  - name: int_trend_changes
    description: The change in life expectancy that is due to BMI. One row per result in a series.
    data_tests:
      - unique_key: {arguments: {columns: [result_id]}}
    columns:
      - {name: result_id, description: '{{ doc("result_id") }}'}
      - {name: change_due_to_bmi_years, description: '{{ doc("figure") }}'}
      - {name: step_due_to_bmi_years, description: '{{ doc("figure") }}'}
