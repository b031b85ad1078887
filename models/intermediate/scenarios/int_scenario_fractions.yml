models:
  - name: int_scenario_fractions
    description: >-
      What the fractions of deaths averted are the sum of. One row per scenario, attributable
      fraction, group of people who change, way of treating them, and cause with risks.
    data_tests:
      - unique_key: {arguments: {columns: [scenario_id, fraction_id, domain_id, treated_as, cause]}}
    columns:
      - {name: scenario_id, description: '{{ doc("scenario_id") }}'}
      - {name: fraction_id, description: '{{ doc("fraction_id") }}'}
      - name: domain_id
        description: >-
          The people who change: the fraction's own, or a subgroup of them that is aimed at.
      - {name: treated_as, description: The subgroup whose steps they take.}
      - {name: cause, description: '{{ doc("schedule_cause") }}'}
      - {name: whole_domain_id, description: The fraction's own domain.}
      - name: uptakes
        description: >-
          For each step, the share of the eligible who take it; 0 outside its sex, ages and
          subgroups.
      - name: share_of_people
        description: >-
          Their share of the whole domain. It is negative in a row that takes back what another gave
          them.
      - {name: schedule_id, description: '{{ doc("schedule_id") }}'}
      - name: share_of_deaths
        description: The cause's share of the group's deaths, or 1.
      - {name: target_domain_id, description: The domain whose shares they have after the change.}
      - {name: causes, description: The number of rows that differ only in their cause.}
