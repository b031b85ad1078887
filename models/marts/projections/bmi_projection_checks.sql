with shares as (
    select * from {{ ref('int_projection_share_draws') }}
    where variant = 'main' and age_start = 25 and age_end = 85
),

cycles as (
    select * from {{ source('raw', 'projection_cycles') }}
    where sample = 'observed'
),

-- 2017-2018 and 2017-2020 hold the same people, so a cycle is known by its first year.
fitted as (
    select
        projection_id,
        list(left(cycle, 4)) as first_years
    from {{ source('raw', 'projection_cycles') }}
    where sample in ('transitions', 'trend')
    group by all
),

observed as (
    select
        shares.projection_id,
        cycles.cycle,
        shares.sex,
        shares.bmi_class,
        cycles.midpoint,
        shares.draws as seen
    from shares
    inner join cycles
        on shares.projection_id = cycles.projection_id and shares.year = cycles.cycle_year
    where shares.measure = 'observed'
),

decades as (
    select
        projection_id,
        sex,
        bmi_class,
        year,
        draws as at_start,
        lead(draws) over (partition by projection_id, sex, bmi_class order by year) as at_end
    from shares
    where measure = 'current'
),

-- A cycle is compared with the straight line between the two projected years around it.
beside as (
    select
        observed.*,
        {{ in_each_draw(
            'at_start[draw] + (midpoint - year) / 10 * (at_end[draw] - at_start[draw])', 'at_end'
        ) }} as projected
    from observed
    left join decades
        on
            observed.projection_id = decades.projection_id
            and observed.sex = decades.sex
            and observed.bmi_class = decades.bmi_class
            and observed.midpoint > decades.year
            and observed.midpoint <= decades.year + 10
),

compared as (
    select
        *,
        {{ in_each_draw('projected[draw] - seen[draw]', 'projected') }} as differences
    from beside
)

select
    projection_id,
    cycle,
    sex,
    bmi_class,
    compared.midpoint,
    list_contains(fitted.first_years, left(cycle, 4)) as is_fitted,
    errors.respondents,
    errors.standard_error,
    {{ listed_estimate('seen', 'observed_share') }},
    compared.projected[1] as projected_share,
    {{ listed_limits('projected', 'projected_') }},
    compared.differences[1] as difference,
    {{ listed_limits('differences', 'difference_') }},
    projections.input_kind
from compared
inner join {{ ref('int_projection_observed_errors') }} as errors
    using (projection_id, cycle, sex, bmi_class)
inner join {{ source('raw', 'projections') }} as projections using (projection_id)
inner join fitted using (projection_id)
order by projection_id, compared.midpoint, sex, bmi_class
