models:
  - name: int_age_varying_followed
    description: >-
      One row per person in the survival models.
    data_tests:
      - unique_key: {arguments: {columns: [group_id, member_id]}}
    columns:
      - {name: group_id, data_type: bigint, description: '{{ doc("varying_group_id") }}'}
      - {name: member_id, data_type: bigint, description: The member's id.}
      - {name: stratum_id, data_type: bigint, description: The stratum's id.}
      - {name: psu_id, data_type: bigint, description: The PSU's id.}
      - name: stratum_psus
        data_type: bigint
        description: The stratum's PSUs in the whole survey.
      - {name: single_psu, data_type: varchar, description: The rule for a stratum with one PSU.}
      - {name: survey_weight, data_type: double, description: '{{ doc("survey_weight") }}'}
      - {name: survey_age, data_type: double, description: Age at survey.}
      - name: pooled_birth_cohort
        data_type: integer
        description: The birth cohort, with the oldest pooled, and those from 1965.
      - {name: bmi_class, data_type: integer, description: '{{ doc("varying_class_number") }}'}
      - {name: education, data_type: varchar, description: The level of education.}
      - {name: marital_status, data_type: varchar, description: Marital status.}
      - name: income
        data_type: varchar
        description: The level of income, or `missing`.
      - {name: region, data_type: varchar, description: The region of residence.}
      - {name: entry_age, data_type: double, description: The age at which the time at risk starts.}
      - {name: exit_age, data_type: double, description: The age at which it ends.}
      - {name: died, data_type: boolean, description: Whether it ends in death.}
