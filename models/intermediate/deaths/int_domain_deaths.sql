with domains as (
    select * exclude (period_id) from {{ ref('int_all_domains') }}
),

periods as (
    select * from {{ ref('int_sample_periods') }}
),

counts as (
    select * from {{ ref('int_age_group_deaths') }}
),

life_tables as (
    select * from {{ ref('int_life_tables') }}
),

sizes as (
    select * from {{ ref('int_sizes') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

-- For mortality with no counts, which cannot tell how a group's people are spread over its ages.
stationary as (
    select
        life_tables.period_id,
        life_tables.sex,
        age_groups.age_start,
        fsum(life_tables.death_rate * life_tables.person_years) / fsum(life_tables.person_years)
            as death_rate
    from life_tables
    inner join age_groups
        on life_tables.age >= age_groups.age_start and life_tables.age < age_groups.age_end
    where
        life_tables.period_id in (
            select periods.period_id from periods
            where periods.is_scaled
        )
    group by life_tables.period_id, life_tables.sex, age_groups.age_start
    having min(life_tables.age) = age_groups.age_start
),

-- A subgroup cannot take a wider population's count of deaths, but its deaths can be estimated from
-- that population's rates.
joined as (
    select
        domains.domain_id,
        periods.period_id,
        periods.year,
        periods.population,
        periods.is_scaled,
        case
            when periods.is_scaled
                then
                    coalesce(sizes.people, domains.people)
                    * coalesce(counts.deaths / nullif(counts.exposure, 0), stationary.death_rate)
            when not (periods.is_mortality_borrowed or periods.is_size_in_doubt) then counts.deaths
        end as deaths,
        if(periods.is_scaled, coalesce(sizes.people, domains.people), counts.exposure) as exposure
    from domains
    inner join periods using (survey_id, subgroup)
    left join counts using (period_id, sex, age_start)
    left join stationary using (period_id, sex, age_start)
    left join sizes using (domain_id)
)

select *
from joined
where deaths is not null
