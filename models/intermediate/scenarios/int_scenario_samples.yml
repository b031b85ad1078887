models:
  - name: int_scenario_samples
    description: >-
      The samples that each scenario is applied to, and the sample whose BMI they take: their own,
      unless the scenario names another survey. One row per scenario and sample.
    data_tests:
      - unique_key: {arguments: {key: sample, columns: [scenario_id]}}
    columns:
      - {name: scenario_id, description: '{{ doc("scenario_id") }}'}
      - {name: survey_id, description: '{{ doc("survey_id") }}'}
      - {name: subgroup, description: '{{ doc("subgroup") }}'}
      - {name: bmi_measure, description: '{{ doc("bmi_measure") }}'}
      - name: target_survey_id
        description: The survey whose BMI is taken.
      - name: target_subgroup
        description: The subgroup whose BMI is taken.
      - name: target_bmi_measure
        description: The measure that is taken.
      - name: has_target
        description: Whether it takes another survey's BMI. If not, the target's keys are NULL.
      - name: target_input_kind
        description: The other survey's kind of input. NULL if there is no other.
      - name: is_borrowed
        description: Whether the scenario itself brings in detail borrowed from NHANES.
      - name: has_sampling_error
        description: Whether another survey brings in sampling error.
