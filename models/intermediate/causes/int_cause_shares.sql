with registered as (
    select * from {{ source('raw', 'cause_deaths') }}
),

periods as (
    select * from {{ ref('stg_mortality_periods') }}
),

weights as (
    select * from {{ ref('int_age_weights') }}
),

risk_bands as (
    select * from {{ ref('int_risk_bands') }}
),

bands as (
    select
        population,
        year,
        risk_set,
        sex,
        age_start,
        age_end,
        fsum(deaths) as deaths,
        concat_ws('-', first_year, nullif(last_year, first_year)) as causes_years
    from registered
    group by population, year, risk_set, sex, age_start, age_end, first_year, last_year
),

-- In a small population, ages at which nobody died take the causes of the nearest.
donors as (
    select
        band.population,
        band.year,
        band.risk_set,
        band.sex,
        band.age_start as band_start,
        band.age_end as band_end,
        other.age_start as donor_start,
        other.deaths as donor_deaths,
        other.causes_years
    from bands as band
    inner join bands as other using (population, year, risk_set, sex)
    where other.deaths > 0
    qualify row_number() over (
        partition by band.population, band.year, band.risk_set, band.sex, band.age_start
        order by abs(other.age_start - band.age_start), other.age_start desc
    ) = 1
),

weighted as (
    select distinct
        periods.population,
        periods.year,
        weights.period_id,
        weights.sex,
        weights.age_start,
        weights.age,
        weights.death_share as weight,
        count(distinct weights.age) over (
            partition by weights.period_id, weights.sex, weights.age_start
        ) as ages_in_group
    from weights
    inner join periods using (period_id)
),

covered as (
    select
        weighted.*,
        donors.risk_set,
        donors.donor_start,
        donors.donor_deaths,
        donors.causes_years
    from weighted
    inner join donors using (population, year, sex)
    where weighted.age >= donors.band_start and weighted.age < donors.band_end
    qualify weighted.ages_in_group = count(*) over (
        partition by weighted.period_id, donors.risk_set, weighted.sex, weighted.age_start
    )
)

select
    covered.period_id,
    covered.risk_set,
    covered.sex,
    covered.age_start,
    risk_bands.band_start,
    registered.cause,
    covered.causes_years,
    coalesce(fsum(covered.weight * registered.deaths / covered.donor_deaths), 0) as share,
    count(registered.deaths) > 0 as has_deaths,
    fsum(covered.weight * registered.deaths / covered.donor_deaths * registered.log_error)
    / nullif(share, 0) as log_error,
    {{ marks_of_all('registered.marks') }} as marks,
    fsum(covered.weight * registered.mixed_deaths / covered.donor_deaths) as mixed_share
from covered
inner join registered using (population, year, risk_set, sex)
inner join risk_bands
    on
        covered.risk_set = risk_bands.risk_set
        and covered.age >= risk_bands.band_start
        and covered.age < risk_bands.band_end
where covered.donor_start = registered.age_start
group by
    covered.period_id, covered.risk_set, covered.sex, covered.age_start, risk_bands.band_start,
    registered.cause, covered.causes_years
