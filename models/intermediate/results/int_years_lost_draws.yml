models:
  - name: int_years_lost_draws
    description: Life expectancy without obesity, less that with it. One row per result and draw.
    data_tests:
      - unique_key: {arguments: {columns: [result_id, draw]}, config: {where: draw < 2}}
    columns:
      - {name: result_id, description: '{{ doc("result_id") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - {name: years_lost, description: '{{ doc("years_lost") }}'}
      - {name: life_expectancy, description: '{{ doc("drawn_life_expectancy") }}'}
      - {name: years_by_age_group, description: '{{ doc("years_by_age_group") }}'}
