with samples as (
    select * from {{ ref('int_samples') }}
),

periods as (
    select * from {{ ref('stg_mortality_periods') }}
),

life_tables as (
    select * from {{ ref('int_life_tables') }}
),

study as (
    select * from {{ source('raw', 'study') }}
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
),

partial_samples as (
    select * from {{ ref('int_counted_people') }}
    where is_partial
),

subgroups as (
    select distinct
        survey_id,
        subgroup
    from samples
),

sources as (
    select
        period_id,
        bool_or(is_mortality_approximated) as is_mortality_approximated,
        count(deaths) > 0 as has_counts
    from life_tables
    group by period_id
),

-- A subgroup takes its own population's mortality if it has one, and else its survey's.
matched as (
    select
        subgroups.survey_id,
        subgroups.subgroup,
        periods.year,
        periods.period_id,
        periods.population,
        periods.years_pooled,
        periods.is_mortality_projected,
        -- Any of the pooled years counts. A projection of those years did not foresee COVID-19.
        periods.year >= 2020
        and periods.year - periods.years_pooled + 1 <= 2022
        and not (periods.is_mortality_projected and periods.year <= 2022) as has_pandemic_year
    from subgroups
    inner join periods
        on
            subgroups.survey_id = periods.survey_id
            and periods.subgroup in (subgroups.subgroup, 'all')
    qualify rank() over (
        partition by subgroups.survey_id, subgroups.subgroup order by periods.subgroup = 'all'
    ) = 1
)

select
    matched.*,
    -- A population that a subgroup shares, with its survey or with another, is not its own.
    case
        when surveys.scale_deaths and partial_samples.is_partial then true
        when matched.subgroup = 'all' then surveys.scale_deaths is true
        else count(distinct matched.subgroup) over (
            partition by matched.survey_id, matched.population
        ) > 1
    end as is_mortality_borrowed,
    surveys.scale_deaths is true and (is_mortality_borrowed or not sources.has_counts) as is_scaled,
    surveys.scale_deaths is null and partial_samples.is_partial is true
    and not is_mortality_borrowed as is_size_in_doubt,
    sources.has_counts and study.random_deaths and study.draws > 0 as has_death_error,
    {{ marks_where({
        'mortality_approximated': 'sources.is_mortality_approximated',
        'mortality_borrowed': 'is_mortality_borrowed',
        'mortality_projected': 'matched.is_mortality_projected',
        'pandemic_year': 'matched.has_pandemic_year',
        '_death_error': 'has_death_error',
    }) }} as marks
from matched
inner join sources on matched.period_id = sources.period_id
inner join surveys on matched.survey_id = surveys.survey_id
left join partial_samples
    on matched.survey_id = partial_samples.survey_id and matched.subgroup = partial_samples.subgroup
cross join study
