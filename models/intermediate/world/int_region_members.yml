models:
  - name: int_region_members
    description: >-
      The countries that are summed into each region, in years that have more than one. One row per
      region, year, risk set and population.
    data_tests:
      - unique_key: {arguments: {columns: [region_period_id, population]}}
    columns:
      - {name: region_period_id, description: '{{ doc("region_period_id") }}'}
      - {name: region, description: '{{ doc("region") }}'}
      - {name: region_level, description: '{{ doc("region_level") }}'}
      - {name: total_id, description: '{{ doc("total_id") }}'}
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: population, description: '{{ doc("population") }}'}
