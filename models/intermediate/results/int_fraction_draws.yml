models:
  - name: int_fraction_draws
    description: Equation 1 of Preston and Stokes. One row per fraction and draw.
    data_tests:
      - unique_key: {arguments: {columns: [fraction_id, draw]}, config: {where: draw < 2}}
    columns:
      - {name: fraction_id, description: '{{ doc("fraction_id") }}'}
      - {name: draw, description: '{{ doc("draw") }}'}
      - {name: attributable_fraction, description: '{{ doc("attributable_fraction") }}'}
      - {name: mean_risk, description: A series' mean relative risk of death from all causes.}

unit_tests:
  - name: equation_1
    model: int_fraction_draws
    given:
      - input: ref('int_fractions')
        rows:
          - {fraction_id: 0, domain_id: 1, schedule_id: 1}
          - {fraction_id: 1, domain_id: 2, schedule_id: 1}
          - {fraction_id: 2, domain_id: 1, schedule_id: 2}
      - input: ref('int_share_draws')
        rows:
          - {domain_id: 1, draw: 0, shares: "[0.25, 0.5, 0.25]"}
          - {domain_id: 2, draw: 0, shares: "[0.3, 0.7, 0]"}
      - input: ref('int_bin_risk_draws')
        rows:
          - {schedule_id: 1, draw: 0, risks: "[2, 1, 4]", risks_at_target: "[2, 1, 1]"}
          - {schedule_id: 2, draw: 0, risks: "[1.5, 1, 0.5]", risks_at_target: "[1.5, 1, 1]"}
      - input: ref('int_cause_parts')
        rows:
          - {part_id: 0, fraction_id: 3, share: 0.5}
          - {part_id: 1, fraction_id: 3, share: 0.25}
          - {part_id: 2, fraction_id: 3, share: 0.25}
      - input: ref('int_cause_fraction_draws')
        rows:
          - {part_id: 0, draw: 0, attributable_fraction: 0.5}
          - {part_id: 1, draw: 0, attributable_fraction: 0.25}
    expect:
      rows:
        - {fraction_id: 0, attributable_fraction: 0.375}  # (2 - 1.25) / 2
        - {fraction_id: 1, attributable_fraction: 0}  # nobody is above the optimum
        - {fraction_id: 2, attributable_fraction: -0.125}  # a risk under 1 is not clipped
        - {fraction_id: 3, attributable_fraction: 0.3125}  # the third cause has no excess risk
