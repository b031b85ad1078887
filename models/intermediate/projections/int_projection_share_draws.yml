models:
  - name: int_projection_share_draws
    description: >-
      Projected and observed distributions of BMI. One row per projection, measure, variant, sex,
      year, span of ages and class.
    data_tests:
      - unique_key:
          arguments:
            columns: [projection_id, measure, variant, sex, year, age_start, age_end, bmi_class]
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: measure, description: '{{ doc("projection_measure") }}'}
      - {name: variant, description: '{{ doc("projection_variant") }}'}
      - name: sex
        description: >-
          `female` or `male`. NULL for both, in the back-test.
      - {name: year, description: '{{ doc("projection_year") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("projection_age_end") }}'}
      - name: bmi_class
        description: A class of BMI as in `bmi_projection`, or `obese` for 30 and over.
      - {name: draws, description: '{{ doc("projection_draws") }}'}
