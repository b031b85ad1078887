with contrasts as (
    select * from {{ ref('int_contrast_pairs') }}
),

gaps as (
    select * from {{ ref('int_gaps') }}
),

totals as (
    select * from {{ ref('int_totals') }}
    where age is not null and cause = 'all causes'
),

subgroup_gaps as (
    select * from {{ ref('int_subgroup_gaps') }}
),

scenario_totals as (
    select * from {{ ref('int_scenario_totals') }}
)

select
    null::varchar as scenario_id,
    total_id,
    baseline_total_id
from contrasts

union distinct

-- A gap is compared as a whole, and age group by age group.
select
    null as scenario_id,
    other.total_id,
    reference.total_id as baseline_total_id
from gaps
inner join totals as other on gaps.total_id = other.whole_total_id
inner join totals as reference
    on
        gaps.reference_total_id = reference.whole_total_id
        and other.age_start is not distinct from reference.age_start

union distinct

-- The change in a subgroup's gap is the best-off subgroup's gain minus the subgroup's own gain.
select
    scenario_totals.scenario_id,
    subgroup_gaps.best_total_id as total_id,
    subgroup_gaps.total_id as baseline_total_id
from subgroup_gaps
inner join scenario_totals using (total_id)
