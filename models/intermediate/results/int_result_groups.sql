with fractions as (
    select * from {{ ref('int_fractions') }}
),

periods as (
    select * from {{ ref('int_sample_periods') }}
),

ages as (
    select * from {{ source('raw', 'life_expectancy_ages') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

needed as (
    select
        ages.age,
        count(*) as age_groups
    from ages
    inner join age_groups on ages.age < age_groups.age_end
    group by ages.age
),

-- Years lost with an age group left out would be too few, so such a result is not made.
complete as (
    select
        fractions.*,
        periods.period_id,
        periods.year,
        needed.age
    from fractions
    inner join periods using (survey_id, subgroup)
    inner join needed on fractions.age_end > needed.age
    where coalesce(fractions.cause_period_id = periods.period_id, true)
    qualify needed.age_groups = count(*) over (
        partition by {{ key_columns('result') }}, fractions.sex, needed.age
    )
)

select
    dense_rank() over (order by {{ key_columns('result') }}, sex, age)::integer as result_id,
    greatest(age_start, age) as age_start,
    row_number() over (one_result order by age_end)::integer as place,
    age_end,
    fraction_id,
    period_id,
    {{ key_columns('result') }},
    sex,
    age,
    min(respondents) over one_result as fewest_respondents,
    {{ cautions_of_parts(over='one_result') }}
from complete
window one_result as (partition by {{ key_columns('result') }}, sex, age)
