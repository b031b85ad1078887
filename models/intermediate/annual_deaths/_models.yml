models:
  - name: int_annual_death_groups
    description: >-
      The groups of sex and age that Allison's method pools. One row per survey, risk set, domain
      and band of age.
    data_tests:
      - unique_key: {arguments: {columns: [study_id, risk_set, domain_id, band_start]}}
    columns:
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - name: adults
        description: The person-years lived in a year in all the groups.
      - name: total_deaths
        description: The deaths in a year in all the groups.

  - name: int_annual_death_studies
    description: >-
      The populations that Allison's method is applied to. One row per study and risk set.
    data_tests:
      - unique_key: {arguments: {columns: [study_id, risk_set]}}

  - name: int_annual_deaths
    description: >-
      Allison's annual deaths. One row per study, risk set and BMI category, and one for their
      total.
    data_tests:
      - unique_key: {arguments: {columns: [study_id, risk_set, is_total, bmi_from, bmi_below]}}
    columns:
      - name: is_total
        description: Whether the row is the sum of the categories.
      - name: share
        description: The category's share of the population.
      - name: hazard_ratio
        description: >-
          The category's ratio to the target category. Where sexes or ages differ, the mean over
          their people.
      - name: reference_hazard
        description: The yearly hazard of death in the target category.
      - name: attributable_deaths
        description: >-
          The deaths in a year beyond those there would be if everyone above the target category had
          its hazard.
      - name: lower_95
        description: The lower 95% limit of `attributable_deaths`.
      - name: upper_95
        description: The upper 95% limit of `attributable_deaths`.
