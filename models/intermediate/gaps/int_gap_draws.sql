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
    reference.years_lost - own.years_lost as years_explained
from gaps
inner join years_lost as own on gaps.result_id = own.result_id
inner join years_lost as reference
    on gaps.reference_result_id = reference.result_id and own.draw = reference.draw
