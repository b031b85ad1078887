models:
  - name: warehouse_info
    description: The file's format and the study's settings. One row.
    data_tests:
      - unique_key: {arguments: {columns: [format_version]}}
    columns:
      - name: format_version
        description: The version of this file's layout.
      - name: lifegap_version
        description: The version of lifegap that built it.
      - name: study
        description: The study file's name, or `built-in`.
      - name: draws
        description: The number of bootstrap draws.
      - name: seed
        description: The seed of the draws.
      - {name: reference_survey_id, description: '{{ doc("reference_survey_id") }}'}
      - name: target
        description: >-
          How the optimal category is chosen: `lowest_risk` or `reference`.
      - name: resample
        description: >-
          What the bootstrap resamples: `design` or `respondents`.
      - name: risk_correlation
        description: The correlation assumed between categories that share a reference.
      - name: standard_population
        description: The standard population's name or file.
