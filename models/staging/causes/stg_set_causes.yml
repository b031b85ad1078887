models:
  - name: stg_set_causes
    description: One row per risk set that is by cause, and cause into which it divides deaths.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set, cause]}}
    columns:
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: cause, description: '{{ doc("cause_of_death") }}'}
      - name: icd10
        description: Its codes. NULL for `other`, and for a cause that is found by its name.
      - {name: icd10_source, description: Where the codes come from.}
      - name: risks_of
        description: The set's cause whose risks it takes. NULL if it has no excess risk.
