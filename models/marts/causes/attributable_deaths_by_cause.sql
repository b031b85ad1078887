with figures as (
    select * from {{ ref('int_cause_figures') }}
),

causes as (
    select * from {{ ref('int_cause_totals') }}
),

totals as (
    select * from {{ ref('int_death_totals') }}
),

labels as (
    select * from {{ ref('int_period_labels') }}
)

{{ deaths_by_cause(by_sex=true) }}
