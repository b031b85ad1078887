models:
  - name: proportional_hazards_checks
    description: >-
      Whether each effect of a Cox model stays the same over follow-up. One row per cohort, model,
      sample and term.
    data_tests:
      - unique_key: {arguments: {columns: [cohort_id, model, sample, term]}}
    columns:
      - {name: cohort_id, data_type: varchar, description: '{{ doc("cohort_id") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("cohort_model") }}'}
      - {name: sample, data_type: varchar, description: '{{ doc("cohort_sample") }}'}
      - {name: term, data_type: varchar, description: '{{ doc("cohort_term") }}'}
      - {name: deaths, data_type: bigint, description: '{{ doc("cohort_deaths") }}'}
      - name: correlation
        data_type: double
        description: >-
          Spearman's correlation of the term's Schoenfeld residuals with time, as Fontaine et al.
          report. For a class it can be far from 0 although hazards are proportional: read
          `p_value`.
      - name: variance_explained
        data_type: double
        description: The square of `correlation`.
      - name: p_value
        data_type: double
        description: >-
          Of the design-based score test that the effect does not change with the rank of time.
      - {name: input_kind, data_type: varchar, description: '{{ doc("cohort_input_kind") }}'}
