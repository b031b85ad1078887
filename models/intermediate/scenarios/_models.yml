models:
  - name: int_scenario_samples
    description: The samples that each scenario is applied to. One row per scenario and sample.
    data_tests:
      - unique_key: {arguments: {key: sample, columns: [scenario_id]}}
    columns:
      - name: has_target
        description: Whether it takes another survey's BMI. If not, the target's keys are NULL.
      - name: marks
        description: The marks that the scenario itself brings in, with those of that other survey.

  - name: int_scenario_fractions
    description: >-
      What the fractions of deaths averted are the sum of. One row per scenario, attributable
      fraction, group of people who change, and way of treating them.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, fraction_id, domain_id, treated_as]}}
    columns:
      - name: domain_id
        description: >-
          The people who change: the fraction's own, or a subgroup of them that is aimed at.
      - {name: treated_as, description: The subgroup whose steps they take.}
      - {name: whole_domain_id, description: The fraction's own domain.}
      - name: uptakes
        description: >-
          For each step, the share of the eligible who take it; 0 outside its sex, ages and
          subgroups.
      - name: share_of_people
        description: >-
          Their share of the whole domain. It is negative in a row that takes back what another gave
          them.
      - {name: target_domain_id, description: The domain whose shares they have after the change.}

  - name: int_scenario_totals
    description: The totals that each scenario is applied to. One row per scenario and total.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, total_id]}}
    columns:
      - {name: scenario_id, data_type: varchar}
      - {name: total_id, data_type: integer}
      - {name: marks, data_type: 'varchar[]'}
      - {name: keeps_draws, data_type: boolean}

  - name: int_scenario_figures
    description: What each scenario averts or gains. One row per scenario, total and measure.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, total_id, measure]}}
    columns:
      - {name: scenario_id, data_type: varchar}
      - {name: total_id, data_type: integer}
      - {name: level, data_type: varchar}
      - {name: measure, data_type: varchar}
      - {name: estimate, data_type: double}
      - {name: estimate_lower_95, data_type: double}
      - {name: estimate_upper_95, data_type: double}
      - {name: is_partial, data_type: boolean}
      - {name: draws, data_type: 'double[]'}

  - name: int_subgroup_gaps
    description: >-
      How far each subgroup is behind the one that is best off. One row per whole life table of any
      other subgroup.
    data_tests:
      - unique_key: {arguments: {columns: [total_id]}}
    columns:
      - {name: total_id, data_type: integer}
      - {name: best_total_id, data_type: integer}
      - name: gap_in
        data_type: varchar
        description: >-
          `life expectancy` or, where subgroups share death rates, `years lost`.
      - {name: gap_years, data_type: double}

  - name: int_scenario_targets
    description: One row per scenario and subgroup that it, or a part of it, is aimed at.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, subgroup]}}
