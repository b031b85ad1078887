models:
  - name: int_regional_burden
    description: >-
      Each region's figures. One row per region, year, risk set and sex, with NULL for both.
    data_tests:
      - unique_key: {arguments: {columns: [region_period_id, sex]}}
    columns:
      - {name: region_period_id, description: '{{ doc("region_period_id") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: life_expectancy, description: '{{ doc("life_expectancy") }}'}
      - {name: years_lost, description: '{{ doc("figure") }}'}
      - {name: attributable_deaths, description: '{{ doc("figure") }}'}
      - {name: premature_deaths, description: '{{ doc("figure") }}'}
      - {name: attributable_yll, description: '{{ doc("figure") }}'}
      - {name: share_of_deaths, description: '{{ doc("figure") }}'}
      - {name: standardized_rate, description: '{{ doc("figure") }}'}
