models:
  - name: int_burden
    description: >-
      Attributable deaths, summed within each draw. One row per total, sex and age group, with NULL
      for both sexes and for all ages.
    data_tests:
      - unique_key: {arguments: {columns: [total_id, sex, age_start]}}
    columns:
      - {name: total_id, description: '{{ doc("total_id") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: attributable_deaths, description: '{{ doc("figure") }}'}
      - {name: premature_deaths, description: '{{ doc("figure") }}'}
      - {name: attributable_yll, description: '{{ doc("figure") }}'}
      - {name: share_of_deaths, description: '{{ doc("figure") }}'}
      - {name: standardized_rate, description: '{{ doc("figure") }}'}
