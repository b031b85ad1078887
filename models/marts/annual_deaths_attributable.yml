models:
  - name: annual_deaths_attributable
    description: >-
      Deaths in a year attributable to BMI above the target, by the method of Allison et al. (1999),
      which gives all ages one hazard. A survey enters whole, with its best BMI measure and its
      latest year. One row per study and risk set.
    data_tests:
      - unique_key: {arguments: {columns: [study_id, risk_set]}}
      - sound_estimate: {arguments: {estimate: attributable_deaths}}
    columns:
      - {name: study_id, data_type: varchar, description: '{{ doc("annual_study_id") }}'}
      - {name: risk_set, data_type: varchar, description: '{{ doc("annual_risk_set") }}'}
      - {name: bmi_measure, data_type: varchar, description: '{{ doc("bmi_measure") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - name: adults
        data_type: double
        description: >-
          The population. For a survey, the person-years lived in a year within the study's age
          groups.
      - name: total_deaths
        data_type: double
        description: That population's deaths in a year, from all causes.
      - name: reference_hazard
        data_type: double
        description: >-
          The yearly hazard in the target category at which the population has `total_deaths`.
      - name: age_specific_deaths
        data_type: double
        description: >-
          The same survey's `attributable_deaths` in `attributable_death_totals`, which takes each
          sex and age group apart. NULL for the paper's inputs.
      - name: attributable_deaths
        data_type: double
        description: >-
          The deaths in a year beyond those there would be if everyone above the target category had
          its hazard.
      - name: lower_95
        data_type: double
        description: The lower 95% limit of `attributable_deaths`.
      - name: upper_95
        data_type: double
        description: The upper 95% limit of `attributable_deaths`.
      - {name: input_kind, data_type: varchar, description: '{{ doc("input_kind") }}'}
      - {name: is_borrowed, data_type: boolean, description: '{{ doc("is_borrowed") }}'}
      - name: is_risk_approximated
        data_type: boolean
        description: '{{ doc("is_risk_approximated") }}'
      - {name: interval_includes, data_type: varchar, description: '{{ doc("interval_includes") }}'}
      - name: is_mortality_approximated
        data_type: boolean
        description: '{{ doc("mortality_is_approximated") }}'
      - {name: is_reliable, data_type: boolean, description: '{{ doc("is_result_reliable") }}'}
      - {name: is_risk_extended, data_type: boolean, description: '{{ doc("is_risk_extended") }}'}
