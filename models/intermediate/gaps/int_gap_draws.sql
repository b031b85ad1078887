with gaps as (
    select * from {{ ref('int_gaps') }}
),

years_lost as (
    select * from {{ ref('int_years_lost_draws') }}
)

-- The gap less the gap without obesity is the difference between the two sides' years lost.
select
    gaps.result_id,
    own.draw,
    reference.years_lost - own.years_lost as years_explained,
    own.life_expectancy - reference.life_expectancy as gap_years,
    list_transform(
        list_zip(reference.years_by_age_group, own.years_by_age_group),
        lambda pair: pair[1] - pair[2]  -- noqa: RF02
    ) as years_by_age_group
from gaps
inner join years_lost as own on gaps.result_id = own.result_id
inner join years_lost as reference
    on gaps.reference_result_id = reference.result_id and own.draw = reference.draw
