models:
  - name: life_expectancy_projection
    description: >-
      What the projected changes in BMI and smoking do to life expectancy at 40, all else staying as
      in the baseline: the paper's Tables 3 and 4. One row per projection, variant, effect, sex and
      year.
    data_tests:
      - unique_key: {arguments: {columns: [projection_id, variant, effect, sex, year]}}
      - sound_estimate: {arguments: {estimate: change_years}}
    columns:
      - {name: projection_id, data_type: varchar, description: '{{ doc("projection_id") }}'}
      - {name: variant, data_type: varchar, description: '{{ doc("projection_variant") }}'}
      - {name: effect, data_type: varchar, description: '{{ doc("projection_effect") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("projection_year") }}'}
      - name: baseline_life_expectancy
        data_type: double
        description: Life expectancy at 40 under the baseline's death rates, in five-year groups.
      - name: change_years
        data_type: double
        description: The change in life expectancy at 40 since the base year. A loss is negative.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `change_years`. NULL if nothing was drawn.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `change_years`. NULL if nothing was drawn.
      - name: difference_from_main
        data_type: double
        description: >-
          `change_years` less that of the main variant.
      - name: interval_includes
        data_type: varchar
        description: '{{ doc("projection_interval_includes") }}'
      - {name: input_kind, data_type: varchar, description: '{{ doc("projection_input_kind") }}'}
