models:
  - name: int_published_ages
    description: How the single ages weigh in a published figure. One row per band and age.
    data_tests:
      - unique_key: {arguments: {columns: [band_id, age]}}
    columns:
      - {name: band_id, description: '{{ doc("band_id") }}'}
      - name: age
        description: A single year of age.
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - name: weight
        description: The age's weight within its band.
