models:
  - name: int_death_factor_draws
    description: >-
      Chance in the counts of deaths; empty without `random_deaths`. One row per period, sex, age
      group and draw.
    data_tests:
      - unique_key: {arguments: {columns: [period_id, sex, age_start, draw]}}
    columns:
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - name: death_factor
        description: The deaths in the draw, over those observed.
