models:
  - name: int_projection_cells
    description: >-
      Weighted counts. One row per projection, sample, PSU, sex, position and category.
    data_tests:
      - unique_key:
          arguments:
            columns: [projection_id, sample, cycle, stratum, psu, sex, position, category]
    columns:
      - {name: projection_id, description: '{{ doc("projection_id") }}'}
      - {name: sample, description: '{{ doc("projection_sample") }}'}
      - {name: cycle, description: '{{ doc("projection_cycle") }}'}
      - {name: stratum, description: '{{ doc("projection_stratum") }}'}
      - {name: psu, description: '{{ doc("projection_psu") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: position, description: '{{ doc("projection_position") }}'}
      - {name: category, description: '{{ doc("projection_category") }}'}
      - {name: respondents, description: '{{ doc("respondents") }}'}
      - {name: weight, description: '{{ doc("weight") }}'}
