models:
  - name: int_domain_deaths
    description: >-
      The deaths from all causes that each BMI distribution is set against. One row per domain and
      period that has them.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, period_id]}}
    columns:
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: period_id, description: '{{ doc("period_id") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: population, description: '{{ doc("population") }}'}
      - {name: is_scaled, description: '{{ doc("is_scaled") }}'}
      - {name: deaths, description: '{{ doc("deaths") }}'}
      - {name: exposure, description: '{{ doc("exposure") }}'}
