models:
  - name: int_projection_population_draws
    description: >-
      Projected numbers of people. One row per projection, measure, variant, sex, year, age group
      and class.
    data_tests:
      - unique_key:
          arguments:
            columns: [projection_id, measure, variant, sex, year, age_start, bmi_class]
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: measure, description: '{{ doc("projection_measure") }}'}
      - {name: variant, description: '{{ doc("projection_variant") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: year, description: '{{ doc("projection_year") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - name: bmi_class
        description: A class of BMI as in `bmi_projection`, or `obese` for 30 and over.
      - {name: draws, description: '{{ doc("projection_draws") }}'}
