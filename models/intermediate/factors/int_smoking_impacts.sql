with sets as (
    select * from {{ source('raw', 'factor_sets') }}
    where has_indirect
),

registered as (
    select * from {{ source('raw', 'cause_deaths') }}
    where risk_set in (select sets.risk_set from sets)
),

never_smokers as (
    select * from {{ source('raw', 'never_smokers') }}
),

smokers as (
    select * from {{ source('raw', 'factor_risks') }}
    where
        risk_set in (select sets.risk_set from sets) and cause = 'lung cancer' and level = 'current'
),

ages as (
    select * from {{ ref('int_ages') }}
),

periods as (
    select * from {{ ref('int_periods') }}
),

life_tables as (
    select
        *,
        count(exposure + deaths) over one_table = count(*) over one_table as has_counts,
        if(has_counts, exposure, person_years) + 1e-9 as people,
        if(has_counts, deaths, person_years * death_rate) as died
    from {{ ref('int_life_tables') }}
    window one_table as (partition by period_id, sex)
),

lung_shares as (
    select
        population,
        year,
        sex,
        age_start,
        age_end,
        coalesce(fsum(deaths) filter (where cause = 'lung cancer') / nullif(fsum(deaths), 0), 0)
            as share
    from registered
    group by all
),

-- Never-smokers' rates start at 35, as the risks do, so younger people count on neither side.
singles as (
    select
        life_tables.period_id,
        life_tables.sex,
        ages.age,
        ages.age_start,
        smokers.relative_risk,
        life_tables.people * never_smokers.deaths_per_100000 / 100000 as expected,
        if(expected is null, null, life_tables.died * lung_shares.share) as observed
    from life_tables
    inner join periods using (period_id)
    inner join lung_shares using (population, year, sex)
    inner join smokers using (sex)
    inner join ages using (age)
    left join never_smokers
        on
            life_tables.sex = never_smokers.sex
            and ages.age >= never_smokers.age_start
            and coalesce(ages.age < never_smokers.age_end, true)
    where ages.age >= lung_shares.age_start and ages.age < lung_shares.age_end
),

spans as (
    select
        *,
        false as is_test
    from singles
    where age_start is not null
    union all
    select
        * replace (55 as age_start),
        true as is_test
    from singles
    where age between 55 and 74
),

-- Peto and Lopez (1992): the share of smokers that would give the population's lung cancer.
impacts as (
    select
        period_id,
        sex,
        age_start,
        is_test,
        least(greatest((fsum(observed) / fsum(expected) - 1) / (relative_risk - 1), 0), 1)
            as smokers
    from spans
    group by period_id, sex, age_start, is_test, relative_risk
)

select
    impacts.period_id,
    impacts.sex,
    impacts.age_start,
    impacts.smokers,
    coalesce(tests.smokers, 0) as smokers_at_55_to_74,
    smokers_at_55_to_74 >= 0.05 as is_usable
from impacts
left join impacts as tests
    on impacts.period_id = tests.period_id and impacts.sex = tests.sex and tests.is_test
where not impacts.is_test
