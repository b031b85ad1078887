models:
  - name: int_prevalence_terms
    description: >-
      The domains that make up each prevalence: one for an age group, and all for a standardised
      figure. One row per estimate and domain.
    data_tests:
      - unique_key: {arguments: {columns: [estimate_id, domain_id]}}
    columns:
      - {name: estimate_id, description: '{{ doc("estimate_id") }}'}
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: is_age_standardized, description: '{{ doc("is_age_standardized") }}'}
      - name: age_weight
        description: The domain's weight in the estimate.
      - {name: respondents, description: '{{ doc("respondents") }}'}
      - {name: weight, description: '{{ doc("weight") }}'}

  - name: int_domain_prevalence
    description: >-
      Prevalence in each domain. One row per domain, cut and draw; respondents need only draw 0.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, bmi_at_least, draw]}}
    columns:
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: bmi_at_least, description: '{{ doc("bmi_at_least") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - name: first_bin
        description: The first BMI bin at or above the cut.
      - {name: prevalence, description: '{{ doc("prevalence") }}'}

  - name: int_prevalence_variances
    description: >-
      Taylor-linearised errors, with each estimate a domain of the whole design. One row per
      estimate and cut.
    data_tests:
      - unique_key: {arguments: {columns: [estimate_id, bmi_at_least]}}
    columns:
      - {name: estimate_id, description: '{{ doc("estimate_id") }}'}
      - {name: bmi_at_least, description: '{{ doc("bmi_at_least") }}'}
      - {name: standard_error, description: '{{ doc("standard_error") }}'}
      - {name: degrees_of_freedom, description: '{{ doc("degrees_of_freedom") }}'}

  - name: int_t_quantiles
    description: Student's t, which DuckDB lacks. One row per number of degrees of freedom in use.
    data_tests:
      - unique_key: {arguments: {columns: [degrees_of_freedom]}}
    columns:
      - {name: degrees_of_freedom, description: '{{ doc("degrees_of_freedom") }}'}
      - name: t_quantile
        description: The 97.5th percentile.
