models:
  - name: stg_published_shares
    description: The rows of published tables. One row per band and BMI class or cut.
    data_tests:
      - unique_key: {arguments: {columns: [band_id, bmi_from]}}
    columns:
      - {name: band_id, description: '{{ doc("band_id") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - name: age_start
        description: The first age that the row covers. NULL in a risk set without ages.
      - name: age_end
        description: The first age past those that the row covers. NULL if open.
      - {name: is_age_standardized, description: '{{ doc("is_age_standardized") }}'}
      - {name: bmi_from, description: '{{ doc("bmi_from") }}'}
      - {name: bmi_below, description: '{{ doc("bmi_below") }}'}
      - {name: share, description: '{{ doc("share") }}'}
      - name: lower_95
        description: The lower 95% limit of `share`. NULL if none was published.
      - name: upper_95
        description: The upper 95% limit of `share`. NULL if none was published.
      - name: respondents
        description: The size of the band's sample, if it was published.
      - name: draws_name
        description: What its random numbers go by. Surveys that take the same figures share it.
      - name: is_who_standardized
        description: Whether it is standardised to WHO's population, whatever the study's.
