with risks as (
    select * from {{ ref('int_risk_categories') }}
),

prevalence_cuts as (
    select unnest([25, 30, 35, 40])::double as edge
),

-- A set's outer bounds are not cuts: beyond them the nearest category's risk goes on.
risk_cuts as (
    select bmi_from as edge
    from risks
    qualify category_id > min(category_id) over (partition by schedule_id)
),

edges as (
    select null::double as edge
    union distinct
    select edge from prevalence_cuts
    union distinct
    select edge from risk_cuts
)

select
    (row_number() over rising - 1)::integer as bmi_bin,
    edges.edge as bmi_from,
    lead(edges.edge) over rising as bmi_below,
    prevalence_cuts.edge is not null as is_prevalence_cut
from edges
left join prevalence_cuts on edges.edge = prevalence_cuts.edge
window rising as (order by edges.edge nulls first)
