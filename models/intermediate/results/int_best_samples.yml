models:
  - name: int_best_samples
    description: >-
      The sample that speaks for a population: the reference or else the first, by its best measure
      of BMI. One row per population and year.
    data_tests:
      - unique_key: {arguments: {columns: [population, year]}}
    columns:
      - {name: population, description: '{{ doc("population") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: is_mortality_borrowed, description: '{{ doc("is_mortality_borrowed") }}'}
