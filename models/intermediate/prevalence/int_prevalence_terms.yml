models:
  - name: int_prevalence_terms
    description: >-
      The domains that make up each prevalence. An estimate is a weighted mean of terms, and a term
      pools one domain or several. One row per estimate and domain.
    data_tests:
      - unique_key: {arguments: {columns: [estimate_id, domain_id]}}
    columns:
      - {name: estimate_id, description: '{{ doc("estimate_id") }}'}
      - {name: domain_id, description: '{{ doc("domain_id") }}'}
      - {name: mart, description: '{{ doc("mart") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: sex, description: '{{ doc("sex_or_both") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: is_age_standardized, description: '{{ doc("is_age_standardized") }}'}
      - name: term
        description: The age group in a standardised estimate; 0 in any other, which has one term.
      - name: age_weight
        description: The term's weight in the estimate.
      - {name: respondents, description: '{{ doc("respondents") }}'}
      - {name: weight, description: '{{ doc("weight") }}'}
      - name: term_weight
        description: The sum of survey weights in the term.
      - {name: share, description: The domain's weight in the estimate.}
