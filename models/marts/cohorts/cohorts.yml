models:
  - name: cohorts
    description: The study's cohorts. One row per cohort.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id]}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("cohort_id") }}'}
      - {name: input_kind, data_type: varchar, description: '{{ doc("cohort_input_kind") }}'}
      - name: source
        data_type: varchar
        description: Where its people come from.
      - name: release
        data_type: integer
        description: The last year of deaths in NHANES's linked files. NULL for other sources.
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - name: is_never_smokers_only
        data_type: boolean
        description: Whether the study keeps only those who never smoked.
      - name: first_years_dropped
        data_type: double
        description: The years at the start of follow-up that the study drops.
      - name: is_weighted
        data_type: boolean
        description: Whether the models use the survey's weights.
      - name: life_table_source
        data_type: varchar
        description: The life tables behind its years of life lost. NULL if it has none.
      - name: rows_read
        data_type: bigint
        description: The respondents in its files.
      - name: respondents
        data_type: bigint
        description: Those who are in the cohort. A model may leave out more.
      - name: deaths
        data_type: bigint
        description: Their deaths, unweighted.
      - name: person_years
        data_type: double
        description: Their years at risk, unweighted.
