models:
  - name: int_sizes
    description: >-
      The people that a survey's weights stand for. One row per domain that has respondents.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id]}}
    columns:
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - name: respondents
        description: Those with a weight, whether or not they have a BMI.
      - name: people
        description: The sum of their weights.
