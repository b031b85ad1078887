with parts as (
    select * replace (coalesce(error_cause, cause) as cause) from {{ ref('int_all_parts') }}
    where fraction_id is not null and coalesce(error_cause, cause) <> 'all causes'
),

illness as (
    select * from {{ ref('int_part_illness') }}
),

costs as (
    select * from {{ source('raw', 'disease_costs') }}
),

periods as (
    select * from {{ ref('int_periods') }}
),

of_sources as (
    select
        part_id,
        'deaths' as measure,
        log_error
    from parts
    union all
    select
        part_id,
        measure,
        log_error
    from illness
)

-- Errors with the same name share one draw, so the error in a population's figure for a disease is
-- fully correlated across ages, sexes and years.
select
    of_sources.part_id,
    unnest(if(of_sources.measure = 'prevalence', ['prevalence', 'cost'], [of_sources.measure]))
        as basis,
    concat_ws('/', periods.population, parts.cause, of_sources.measure) as error_name,
    of_sources.log_error as error_below,
    of_sources.log_error as error_above
from of_sources
inner join parts using (part_id)
inner join periods using (period_id)
where of_sources.log_error > 0

union all

select
    parts.part_id,
    'cost' as basis,
    parts.cause || '/cost' as error_name,
    ln(costs.cost / costs.lower_95) / 1.959964 as error_below,
    ln(costs.upper_95 / costs.cost) / 1.959964 as error_above
from parts
inner join costs using (cause)
where costs.lower_95 < costs.upper_95
