with parts as (
    select * from {{ ref('int_single_parts') }}
),

illness as (
    select * from {{ ref('int_part_illness') }}
),

costs as (
    select * from {{ source('raw', 'disease_costs') }}
),

weights as (
    select * from {{ ref('int_age_weights') }}
),

reference_years as (
    select * from {{ source('raw', 'reference_years') }}
),

bands as (
    select distinct
        band_start,
        band_end
    from {{ ref('int_risk_bands') }}
),

-- In DALYs, each death loses GBD's reference life expectancy, so that our DALYs can be compared
-- with published ones.
years_per_death as (
    select
        weights.period_id,
        weights.sex,
        bands.band_start,
        bands.band_end,
        fsum(reference_years.years_left * weights.death_share) / fsum(weights.death_share) as years
    from weights
    inner join reference_years using (age)
    inner join bands on weights.age >= bands.band_start and weights.age < bands.band_end
    group by weights.period_id, weights.sex, bands.band_start, bands.band_end
),

counted as (
    select
        illness.part_id,
        illness.measure as source_measure,
        illness.rate * parts.people as counted,
        parts.deaths * years_per_death.years as reference_years_lost,
        costs.cost
    from illness
    inner join parts using (part_id)
    left join years_per_death using (period_id, sex, band_start, band_end)
    left join costs using (cause)
)

-- One fraction serves a disease's deaths, cases and years lived with disability (YLD).
{% for measure, basis, amount, condition in [
    ('attributable_cases', 'incidence', 'counted', "source_measure = 'incidence'"),
    ('attributable_prevalent_cases', 'prevalence', 'counted', "source_measure = 'prevalence'"),
    ('attributable_yld', 'yld', 'counted', "source_measure = 'yld'"),
    ('attributable_daly', 'yld', 'counted', "source_measure = 'yld'"),
    ('attributable_daly', 'deaths', 'reference_years_lost', "source_measure = 'yld'"),
    ('attributable_cost', 'cost', 'counted * cost', "source_measure = 'prevalence' and cost > 0"),
] %}
    select
        part_id,
        '{{ measure }}' as measure,
        '{{ basis }}' as basis,
        {{ amount }} as amount
    from counted
    where {{ condition }}
    {{ 'union all' if not loop.last }}
{% endfor %}
