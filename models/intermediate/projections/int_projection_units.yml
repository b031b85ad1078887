models:
  - name: int_projection_units
    description: >-
      The whole design, whoever is in a sample. One row per cycle, stratum and PSU.
    data_tests:
      - unique_key: {arguments: {columns: [cycle, stratum, psu]}}
    columns:
      - {name: cycle, description: '{{ doc("projection_cycle") }}'}
      - {name: stratum, description: '{{ doc("projection_stratum") }}'}
      - {name: psu, description: '{{ doc("projection_psu") }}'}
