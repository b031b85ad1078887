with members as (
    select * from {{ ref('int_projection_members') }}
    where not is_fit and exclusion is null
),

-- Each respondent adds to the four sums from which a cohort's years of smoking follow.
terms as (
    select
        * exclude (category, weight),
        unnest(['everyone', 'smokers', 'smokers_with_years', 'years']) as category,
        weight * coalesce(unnest([
            1,
            (category = 'true')::integer,
            (category = 'true' and years_smoked is not null)::integer,
            (category = 'true')::integer * years_smoked
        ]), 0) as weight
    from members
    where sample = 'smoking'

    union all by name

    select * from members
    where sample <> 'smoking'
)

select
    projection_id,
    sample,
    cycle,
    stratum,
    psu,
    sex,
    position,
    category,
    count(*) as respondents,
    sum(weight) as weight
from terms
group by all
