{{ config(materialized='view') }}

with amounts as (
    select * from {{ ref('int_amounts') }}
),

totals as (
    select * from {{ ref('int_all_totals') }}
    where age is null
),

measures as (
    select
        measure,
        method,
        bool_and(basis = 'deaths') as is_of_deaths
    from amounts
    group by measure, method
)

-- To limit the number of rows, the earlier years of a series get only two measures by age: deaths
-- and fractions.
select
    measures.measure,
    measures.method,
    measures.measure in ('attributable_deaths', 'attributable_daly') as is_by_level,
    list(totals.total_id) as total_ids
from measures
inner join totals
    on case
        when measures.method = 'fraction'
            then totals.age_start is not null and totals.survey_id is not null
        when totals.age_start is null then true
        when measures.method = 'rate' then false
        else totals.is_detailed or measures.measure = 'attributable_deaths'
    end
where totals.has_deaths or not measures.is_of_deaths
group by measures.measure, measures.method
