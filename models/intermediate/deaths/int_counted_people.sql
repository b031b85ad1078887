with domains as (
    select * from {{ ref('int_domains') }}
),

sizes as (
    select * from {{ ref('int_sizes') }}
),

periods as (
    select * from {{ ref('stg_mortality_periods') }}
),

counts as (
    select * from {{ ref('int_age_group_deaths') }}
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
),

-- Each is taken once, by its largest measure and the year of mortality nearest to its own.
compared as (
    select
        domains.survey_id,
        domains.subgroup,
        periods.population,
        greatest(periods.year - surveys.survey_year, 0) as years_later,
        fsum(sizes.people) as people,
        fsum(sizes.people) / sum(sizes.respondents) as mean_weight,
        fsum(counts.exposure) as exposure
    from domains
    inner join sizes using (domain_id)
    inner join periods using (survey_id, subgroup)
    inner join surveys using (survey_id)
    left join counts using (period_id, sex, age_start)
    group by
        domains.survey_id, domains.subgroup, domains.bmi_measure, periods.year, periods.population,
        surveys.survey_year
    qualify row_number() over (
        partition by domains.survey_id, domains.subgroup
        order by
            abs(periods.year - surveys.survey_year) asc, periods.year desc, fsum(sizes.people) desc
    ) = 1
)

-- Weights that only balance a sample average about 1, and say nothing of its population's size.
-- A population of older adults may have grown by 3% a year since its survey.
select
    *,
    coalesce(mean_weight >= 3 and people * power(1.03, years_later) < exposure / 2, false)
        as is_partial
from compared
