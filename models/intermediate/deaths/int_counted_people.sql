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

-- Each survey and subgroup is taken once, with the measure of BMI that counts the most people and
-- the year of mortality nearest to the survey.
compared as (
    select
        domains.survey_id,
        domains.subgroup,
        periods.population,
        greatest(periods.year - surveys.survey_year, 0) as years_later,
        fsum(sizes.people) as people,
        fsum(sizes.people) / sum(sizes.respondents) as mean_weight,
        fsum(counts.exposure) as exposure,
        fsum(sizes.people * counts.deaths / nullif(counts.exposure, 0))
        / nullif(fsum(counts.deaths), 0) as death_ratio
    from domains
    inner join sizes using (domain_id)
    inner join surveys using (survey_id)
    inner join periods
        on
            coalesce(surveys.history_for, surveys.survey_id) = periods.survey_id
            and domains.subgroup = periods.subgroup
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

-- A survey is partial if its weights count under half of its population. Weights that only balance
-- a sample average about 1, and say nothing of the population's size. We allow for a population of
-- older adults to have grown by 3% a year since the survey. A forecast year covers the same people
-- as the last observed year.
select
    surveys.survey_id,
    compared.* exclude (survey_id),  -- noqa: AM04, RF02
    coalesce(
        compared.mean_weight >= 3
        and compared.people * power(1.03, compared.years_later) < compared.exposure / 2,
        false
    ) as is_partial
from compared
inner join surveys on compared.survey_id = coalesce(surveys.forecast_from, surveys.survey_id)
