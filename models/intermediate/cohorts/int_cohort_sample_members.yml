models:
  - name: int_cohort_sample_members
    description: Who is in each fit. One row per cohort, model, sample and respondent read.
    data_tests:
      - unique_key: {arguments: {columns: [model, sample, member_id]}}
    columns:
      - {name: cohort_id, description: '{{ doc("cohort_id") }}'}
      - {name: model, description: '{{ doc("cohort_model_family") }}'}
      - {name: sample, description: '{{ doc("cohort_sample") }}'}
      - {name: member_id, description: '{{ doc("cohort_member_id") }}'}
      - name: is_event
        description: Whether they died, of the sample's cause if it has one.
      - name: first_month
        description: The first month of follow-up that the discrete-time models count.
      - name: last_month
        description: The last month of follow-up that they count.
      - {name: exclusion_reason, description: '{{ doc("cohort_exclusion_reason") }}'}
