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
      - name: effect_lower_95
        data_type: double
        description: The lower 95% limit of the change itself, if one is given.
      - {name: effect_upper_95, data_type: double, description: Its upper limit.}
      - name: phase_in_years
        data_type: integer
        description: The years that it takes to reach its whole uptake.
      - name: lag_years
        data_type: integer
        description: The years after the first that a change in risk takes to come in full.
      - name: stop_year
        data_type: integer
        description: The first year without the policy. NULL if it goes on.
      - name: cost_per_person_year
        data_type: double
        description: Its cost for each person reached, in each year.
      - name: cost_per_year
        data_type: double
        description: Its further cost in each year that it runs.
      - name: is_cost_illustrative
        data_type: boolean
        description: '{{ doc("is_cost_illustrative") }}'
      - name: start_year
        data_type: integer
        description: Its first year. NULL unless it is a policy over time.
      - {name: until, data_type: integer, description: The last year that is followed.}
      - name: combine
        data_type: varchar
        description: >-
          The scenarios that it applies, in order, with semicolons between. They keep the keys that
          it does not set.
      - name: subgroups
        data_type: varchar
        description: The subgroups that it reaches, with semicolons between. NULL for everyone.
