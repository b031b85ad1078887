models:
  - name: causes
    description: >-
      The causes into which each risk set divides all deaths. One row per risk set that is by cause,
      and cause.
    data_tests:
      - unique_key: {arguments: {columns: [risk_set, cause]}}
    columns:
      - {name: risk_set, data_type: varchar, description: '{{ doc("risk_set") }}'}
      - name: cause
        data_type: varchar
        description: Its name, in lower case. `other` is what no other cause claims.
      - name: icd10
        data_type: varchar
        description: >-
          Its codes in ICD-10. NULL for `other`, and for a cause that is found by its name.
      - {name: icd10_source, data_type: varchar, description: Where the codes come from.}
      - {name: has_risks, data_type: boolean, description: '{{ doc("has_risks") }}'}
