models:
  - name: int_cohort_person_years
    description: >-
      Person-time for the discrete-time models. One row per sample, member and attained age.
    data_tests:
      - unique_key: {arguments: {columns: [sample, member_id, attained_age]}}
    columns:
      - {name: cohort_id, description: '{{ doc("cohort_id") }}'}
      - {name: sample, description: '{{ doc("cohort_sample") }}'}
      - {name: member_id, description: '{{ doc("cohort_member_id") }}'}
      - name: attained_age
        description: >-
          The age at which the months are lived, with birthdays half a year after the survey.
      - name: months_at_risk
        description: The months lived at that age, with the month of death.
      - name: died
        description: Whether the person died in the last of those months.

unit_tests:
  - name: the_age_rises_after_months_30_and_42_and_death_falls_in_the_last_year
    model: int_cohort_person_years
    given:
      - input: ref('int_cohort_sample_members')
        rows:
          - {model: discrete_hazard, member_id: 1, first_month: 25, last_month: 43}
          - {model: discrete_hazard, member_id: 2, first_month: 25, last_month: 30}
      - input: ref('int_cohort_people')
        rows:
          - {member_id: 1, age: 50, follow_up_months: 42.5, died: true}
          - {member_id: 2, age: 82, follow_up_months: 31, died: true}
    expect:
      rows:
        - {member_id: 1, attained_age: 52, months_at_risk: 6, died: false}
        - {member_id: 1, attained_age: 53, months_at_risk: 12, died: false}
        - {member_id: 1, attained_age: 54, months_at_risk: 1, died: true}
        - {member_id: 2, attained_age: 84, months_at_risk: 6, died: false}
