models:
  - name: life_expectancy_draws
    description: >-
      Years lost in every draw, for intervals of your own contrasts. One row per sample, year, risk
      set, sex, age and draw.
    data_tests:
      - unique_key:
          arguments:
            columns: [survey_id, subgroup, bmi_measure, year, risk_set, sex, age, draw]
    columns:
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: risk_set, description: '{{ doc("risk_set") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - {name: years_lost, description: '{{ doc("years_lost") }}'}
      - {name: input_kind, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, description: '{{ doc("is_borrowed") }}'}
      - {name: is_risk_approximated, description: '{{ doc("is_risk_approximated") }}'}
      - {name: interval_includes, description: '{{ doc("interval_includes") }}'}
      - {name: is_mortality_approximated, description: '{{ doc("mortality_is_approximated") }}'}
      - {name: is_mortality_borrowed, description: '{{ doc("is_mortality_borrowed") }}'}
