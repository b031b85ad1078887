-- The countries are found afresh, from the UN's regions and the samples that the study quotes.
with estimates as (
    select estimates.*  -- noqa: AM04
    from {{ ref('estimates') }} as estimates
    inner join {{ ref('measures') }} as measures using (measure)
    where
        measures.is_additive and estimates.scenario_id is null and estimates.sex = 'both'
        and estimates.age_start is null and estimates.factor = 'bmi'
),

countries as (
    select
        estimates.*,
        unnest(list_distinct(['World', populations.region, populations.subregion])) as region
    from estimates
    inner join {{ ref('populations') }} as populations on estimates.place = populations.population
    semi join {{ ref('int_country_samples') }} using ({{ key_columns('sample') }}, year)
)

select
    regions.place,
    regions.year,
    regions.measure
from estimates as regions
left join countries
    on
        regions.place = countries.region
        and regions.year = countries.year
        and regions.risk_set = countries.risk_set
        and regions.level = countries.level
        and regions.cause = countries.cause
        and regions.measure = countries.measure
where regions.survey_id is null
group by
    regions.place, regions.year, regions.risk_set, regions.level, regions.cause, regions.measure,
    regions.estimate
having
    abs(coalesce(sum(countries.estimate), 0) - regions.estimate)
    > 1e-9 * (1 + coalesce(sum(abs(countries.estimate)), 0))
