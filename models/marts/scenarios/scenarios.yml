models:
  - name: scenarios
    description: What each scenario changes, and in whom. One row per scenario.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id]}}
    columns:
      - {name: scenario_id, data_type: varchar, description: '{{ doc("scenario_id") }}'}
      - name: description
        data_type: varchar
        description: The scenario in words.
      - name: shift_bmi
        data_type: double
        description: The change in BMI, in kg/m2.
      - name: weight_loss_pct
        data_type: double
        description: The weight lost, from 0 to 100.
      - name: cap_bmi
        data_type: double
        description: The BMI that people are brought just below.
      - name: to_optimum
        data_type: boolean
        description: Whether people are moved to the optimal category.
      - name: distribution_of
        data_type: varchar
        description: The survey whose BMI is taken on.
      - name: bmi_at_least
        data_type: double
        description: The lowest BMI that is eligible. NULL for any.
      - name: uptake
        data_type: double
        description: The share of the eligible who change.
      - name: sex
        data_type: varchar
        description: The sex that is eligible. NULL for both.
      - name: age_start
        data_type: integer
        description: The first age that is eligible. NULL for any.
      - name: age_end
        data_type: integer
        description: The first age past the eligible. NULL for any.
