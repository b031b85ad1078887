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
    select * replace (unnest(if(age_start = 50, [40, 45], [85])) as age_start)
    from given
    where age_start in (50, 70, 75, 80)
),

borrowed as (
    select
        projection_id,
        source,
        sex,
        age_start,
        list(lent.draws) as parts
    from lent
    anti join given using (projection_id, source, sex, age_start)
    group by all
),

sums as (
    select
        *,
        {{ summed_draws('parts') }} as total
    from borrowed
)

select
    *,
    false as is_from_other_ages
from given

union all

select
    projection_id,
    source,
    sex,
    age_start,
    {{ in_each_draw('total[draw] / len(parts)', 'total') }} as draws,
    true as is_from_other_ages
from sums
