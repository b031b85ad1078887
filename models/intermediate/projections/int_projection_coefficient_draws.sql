with given as (
    select
        projection_id,
        variant as source,
        sex,
        age_start,
        draws
    from {{ ref('int_projection_translation_fits') }}
    where term = 'lung_cancer'

    union all

    select
        supplied.projection_id,
        'supplied' as source,
        supplied.sex,
        supplied.age_start,
        repeat([supplied.coefficient], study.draws + 1) as draws
    from {{ source('raw', 'projection_translation') }} as supplied
    cross join {{ source('raw', 'study') }} as study
),

-- As in the paper, 40-49 take the coefficient of 50-54, and 85 and over the mean of 70-84.
lent as (
    select
        * exclude (age_start),
        unnest(case when age_start = 50 then [40, 45] when age_start < 85 then [85] end) as age_start
    from given
    where age_start in (50, 70, 75, 80)
),

borrowed as (
    select
        * exclude (draws),
        count(*) as lenders,
        {{ summed_draws('list(draws)') }} as sums
    from lent
    anti join given using (projection_id, source, sex, age_start)
    group by projection_id, source, sex, age_start
)

select
    *,
    false as is_from_other_ages
from given

union all by name

select
    * exclude (lenders, sums),
    {{ in_each_draw('sums[draw] / lenders', 'sums') }} as draws,
    true as is_from_other_ages
from borrowed
