models:
  - name: int_published_ages
    description: >-
      How ages weigh in a published figure. One row per band, age group of the study (NULL for other
      ages) and row of the template.
    data_tests:
      - unique_key: {arguments: {columns: [band_id, age_start, template_row]}}
    columns:
      - {name: band_id, description: '{{ doc("band_id") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - name: template_row
        description: Which of the template's age groups these ages take, from 0.
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: ages, description: How many single ages these are.}
      - {name: weight, description: Their weight within the band.}
