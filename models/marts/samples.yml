models:
  - name: samples
    description: What each survey offers. One row per survey, subgroup and BMI measure.
    data_tests:
      - unique_key: {arguments: {key: sample}}
    columns:
      - {name: survey_id, data_type: varchar, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - name: rows_read
        data_type: bigint
        description: The respondents read. NULL for a published table and for a subgroup.
      - name: respondents
        data_type: bigint
        description: The respondents used. NULL for a published table.
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - name: has_sampling_error
        data_type: boolean
        description: '{{ doc("has_sampling_error") }}'
      - name: degrees_of_freedom
        data_type: bigint
        description: '{{ doc("sample_degrees_of_freedom") }}'
      - {name: population, data_type: varchar, description: '{{ doc("population") }}'}
      - {name: survey_year, data_type: integer, description: '{{ doc("survey_year") }}'}
      - {name: grouping, data_type: varchar, description: '{{ doc("grouping") }}'}
      - {name: marks, data_type: varchar, description: '{{ doc("marks") }}'}
