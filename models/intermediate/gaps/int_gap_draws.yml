models:
  - name: int_gap_draws
    description: The years of a gap that obesity explains. One row per result and draw.
    data_tests:
      - unique_key: {arguments: {columns: [result_id, draw]}, config: {where: draw < 2}}
    columns:
      - {name: result_id, description: '{{ doc("result_id") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - {name: years_explained, description: '{{ doc("years_explained") }}'}
      - name: gap_years
        description: The gap in the draw. It varies only with `random_deaths`.
      - {name: years_by_age_group, description: '{{ doc("years_by_age_group") }}'}
