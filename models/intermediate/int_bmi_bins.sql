with risks as (
    select * from {{ ref('int_risk_categories') }}
),

scenarios as (
    select * from {{ ref('stg_scenarios') }}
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

-- Moving people along a risk curve needs narrow bins, and all scenarios share the same ones. Moving
-- people to the optimum works on categories, and needs only the cut between those who move and
-- those who stay.
scenario_cuts as (
    select unnest(range(15, 50) || [50, 52.5, 55, 57.5, 60, 65, 70])::double as edge
    from scenarios
    where is_on_curve
    union distinct
    select bmi_at_least as edge
    from scenarios
    where to_optimum
),

-- Respondents who have only a class of BMI are counted at its lower bound.
class_cuts as (
    select unnest(bmi_cuts) as edge
    from {{ source('raw', 'surveys') }}
),

edges as (
    select
        null::double as edge,
        false as is_scenario_cut
    {% for cuts in ['prevalence_cuts', 'risk_cuts', 'scenario_cuts', 'class_cuts'] %}
        union all
        select
            edge,
            {{ (cuts in ['scenario_cuts', 'class_cuts']) | lower }} as is_scenario_cut
        from {{ cuts }}
    {% endfor %}
),

merged as (
    select
        edge,
        bool_and(is_scenario_cut) as is_scenario_cut
    from edges
    group by edge
)

select
    (row_number() over rising - 1)::integer as bmi_bin,
    merged.edge as bmi_from,
    lead(merged.edge) over rising as bmi_below,
    prevalence_cuts.edge is not null as is_prevalence_cut,
    merged.is_scenario_cut
from merged
left join prevalence_cuts on merged.edge = prevalence_cuts.edge
window rising as (order by merged.edge nulls first)
