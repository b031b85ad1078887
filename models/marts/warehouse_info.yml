models:
  - name: warehouse_info
    description: The file's format and the study's settings. One row.
    data_tests:
      - unique_key: {arguments: {columns: [format_version]}}
    columns:
      - name: format_version
        data_type: integer
        description: The version of this file's layout.
      - name: lifegap_version
        data_type: varchar
        description: The version of lifegap that built it.
      - name: study
        data_type: varchar
        description: The study file's name, or `built-in`.
      - name: draws
        data_type: integer
        description: The number of bootstrap draws.
      - name: seed
        data_type: bigint
        description: The seed of the draws.
      - name: reference_survey_id
        data_type: varchar
        description: '{{ doc("reference_survey_id") }}'
      - name: target
        data_type: varchar
        description: >-
          How the optimal category is chosen: `lowest_risk` or `reference`.
      - name: resample
        data_type: varchar
        description: >-
          What the bootstrap resamples: `design` or `respondents`.
      - name: risk_correlation
        data_type: double
        description: The correlation assumed between categories that share a reference.
      - name: standard_population
        data_type: varchar
        description: The standard population's name or file.
