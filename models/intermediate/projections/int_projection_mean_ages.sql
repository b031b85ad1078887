with last_cycles as (
    select
        projection_id,
        arg_max(cycle, cycle_year) as cycle
    from {{ source('raw', 'projection_cycles') }}
    where sample = 'transitions'
    group by all
),

eligible as (
    select * from {{ ref('int_projection_members') }}
    where sample = 'observed' and exclusion is null
),

respondents as (
    select * from {{ ref('stg_projection_respondents') }}
)

select
    projection_id,
    weighted_avg(respondents.age, eligible.weight) as mean_age,
    weighted_avg((eligible.sex = 'female')::integer, eligible.weight) as female_share
from eligible
inner join last_cycles using (projection_id, cycle)
inner join respondents using (projection_id, cycle, seqn)
group by all
