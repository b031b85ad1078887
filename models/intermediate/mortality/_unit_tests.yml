unit_tests:
  - name: pooled_years_are_summed_before_dividing
    model: int_pooled_mortality
    given:
      - input: ref('stg_mortality_periods')
        rows:
          - {survey_id: a, period_id: 1, population: SWE, year: 2006, years_pooled: 2}
          - {survey_id: b, period_id: 1, population: SWE, year: 2006, years_pooled: 2}
      - input: ref('stg_mortality')
        rows:
          - {population: SWE, year: 2004, age_start: 50, deaths: 100, exposure: 100}
          - {population: SWE, year: 2005, age_start: 50, deaths: 3, exposure: 8}
          - {population: SWE, year: 2006, age_start: 50, deaths: 2, exposure: 2}
    expect:
      rows:
        - {deaths: 5, exposure: 10, death_rate: null, is_for_life_table: true}
