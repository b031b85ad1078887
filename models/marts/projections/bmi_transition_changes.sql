with periods as (
    select distinct
        projection_id,
        sample as fit,
        period
    from {{ source('raw', 'projection_cycles') }}
    where period is not null
),

by_sex as (
    select
        projection_id,
        periods.period,
        transitions.from_class,
        transitions.to_class,
        transitions.age,
        any_value(transitions.draws) filter (where transitions.sex = 'female') as women,
        any_value(transitions.draws) filter (where transitions.sex = 'male') as men
    from {{ ref('int_projection_transition_draws') }} as transitions
    inner join periods using (projection_id, fit)
    group by all
),

-- Every period has the same age and the same mix of the sexes, so that only the moves differ.
pooled as (
    select
        by_sex.*,
        {{ in_each_draw('female_share * women[draw] + (1 - female_share) * men[draw]', 'men') }}
            as draws
    from by_sex
    inner join {{ ref('int_projection_mean_ages') }} using (projection_id)
),

paired as (
    select
        *,
        lag(period) over by_period as previous_period,
        lag(draws) over by_period as earlier
    from pooled
    window by_period as (partition by projection_id, from_class, to_class order by period)
),

changed as (
    select
        *,
        {{ in_each_draw('draws[draw] - earlier[draw]', 'earlier') }} as changes
    from paired
),

summarised as (
    select
        projection_id,
        period,
        from_class,
        to_class,
        age,
        {{ listed_standard_error('draws') }} as standard_error,
        {{ listed_estimate('draws', 'probability') }},
        previous_period,
        changes[1] as change,
        {{ listed_standard_error('changes') }} as change_standard_error,
        {{ listed_limits('changes', 'change_') }},
        {{ listed_errors('draws', "'sampling'") }}
    from changed
)

select
    *,
    change_lower_95 > 0 or change_upper_95 < 0 as is_significant
from summarised
order by projection_id, period, from_class, to_class
