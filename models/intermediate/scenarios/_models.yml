models:
  - name: int_scenario_fractions
    description: >-
      What the fractions of deaths averted are the sum of. One row per scenario, attributable
      fraction, group of people who change, way of treating them, and cause with risks.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, fraction_id, domain_id, treated_as, cause]}}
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
      - name: share_of_deaths
        description: The cause's share of the group's deaths, or 1.
      - {name: target_domain_id, description: The domain whose shares they have after the change.}
      - {name: causes, description: The number of rows that differ only in their cause.}

  - name: int_scenario_gains
    description: >-
      What each scenario gains, with limits. One row per scenario and either a result, for its years
      gained, or a total of deaths and a sex, for its deaths averted.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, result_id, total_id, sex, gap_result_id]}}
    columns:
      - name: result_id
        description: The result whose life expectancy changes. NULL for deaths.
      - name: total_id
        description: The total whose deaths change. NULL for years.
      - name: sex
        description: The sex whose deaths these are. NULL for both sexes, and for years.
      - name: gap_result_id
        description: The result of a subgroup whose gap this row is of. NULL in the other rows.
      - {name: gap_change, description: The estimate and limits of the change in that gap.}

  - name: int_scenario_labels
    description: What a scenario's result rests on. One row per scenario, sample, year and risk set.
    data_tests:
      - unique_key: {arguments: {key: result, columns: [scenario_id]}}

  - name: int_scenario_samples
    description: >-
      The samples that each scenario is applied to, and the sample whose BMI they take: their own,
      unless the scenario names another survey. One row per scenario and sample.
    data_tests:
      - unique_key: {arguments: {key: sample, columns: [scenario_id]}}
    columns:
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

  - name: int_scenario_targets
    description: One row per scenario and subgroup that it, or a part of it, is aimed at.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, subgroup]}}

  - name: int_subgroup_gaps
    description: >-
      How far each subgroup is behind the one that is best off. One row per result of any other
      subgroup.
    data_tests:
      - unique_key: {arguments: {columns: [result_id]}}
    columns:
      - {name: best_result_id, description: The like result of the subgroup that is best off.}
      - name: gap_in
        description: >-
          `life expectancy` or, where subgroups share death rates, `years lost`.
      - name: gap_years
        description: The gap, which is never negative.
