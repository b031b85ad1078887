with registered as (
    select * from {{ source('raw', 'cause_deaths') }}
),

periods as (
    select * from {{ ref('stg_mortality_periods') }}
),

life_tables as (
    select * from {{ ref('int_life_tables') }}
),

ages as (
    select * from {{ ref('int_ages') }}
    where age_start is not null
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

-- The trace gives a weight to the ages of a group that has no deaths.
singles as (
    select distinct
        periods.population,
        periods.year,
        life_tables.period_id,
        life_tables.sex,
        ages.age_start,
        life_tables.age,
        coalesce(life_tables.deaths, life_tables.death_rate * life_tables.person_years) + 1e-12
            as deaths
    from life_tables
    inner join ages using (age)
    inner join periods using (period_id)
),

weighted as (
    select
        *,
        deaths / fsum(deaths) over (partition by period_id, sex, age_start) as weight,
        count(*) over (partition by period_id, sex, age_start) as ages_in_group
    from singles
),

covered as (
    select
        weighted.* exclude (deaths),  -- noqa: AM04, RF02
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
    registered.cause,
    covered.causes_years,
    fsum(covered.weight * registered.deaths / covered.donor_deaths) as share,
    fsum(covered.weight * registered.mixed_deaths / covered.donor_deaths) as mixed_share
from covered
inner join registered using (population, year, risk_set, sex)
where covered.donor_start = registered.age_start
group by all
