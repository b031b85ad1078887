with samples as (
    select
        projection_id,
        'nhanes' as series,
        sex,
        position as cohort,
        sum(respondents)::bigint as respondents
    from {{ ref('int_projection_cells') }}
    where category = 'everyone'
    group by all
),

-- A supplied series comes with no error, and an interval of no width would claim certainty.
smoking as (
    select * replace (if(series = 'nhanes', draws, draws[:1]) as draws)
    from {{ ref('int_projection_smoking_draws') }}
)

select
    projection_id,
    series,
    sex,
    cohort,
    samples.respondents,
    {{ listed_estimate('draws', 'years_smoked') }},
    {{ listed_errors('draws', "'sampling'") }}
from smoking
left join samples using (projection_id, series, sex, cohort)
order by projection_id, series, sex, cohort
