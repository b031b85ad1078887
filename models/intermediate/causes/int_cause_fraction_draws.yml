models:
  - name: int_cause_fraction_draws
    description: Equation 1 for the deaths of one cause. One row per part that has risks, and draw.
    data_tests:
      - unique_key: {arguments: {columns: [part_id, draw]}, config: {where: draw < 2}}
    columns:
      - {name: part_id, data_type: integer, description: '{{ doc("part_id") }}'}
      - {name: draw, data_type: integer, description: '{{ doc("draw") }}'}
      - name: attributable_fraction
        data_type: double
        description: '{{ doc("attributable_fraction") }}'
      - name: mean_risk
        data_type: double
        description: The domain's mean relative risk of the cause. NULL outside a series.
