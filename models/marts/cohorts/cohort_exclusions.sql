with judged as (
    select
        cohort_id,
        'cohort' as model,
        'all' as sample,
        exclusion_reason
    from {{ ref('int_cohort_people') }}
    union all
    select
        cohort_id,
        model,
        sample,
        exclusion_reason
    from {{ ref('int_cohort_sample_members') }}
)

select
    cohort_id,
    model,
    sample,
    exclusion_reason as reason,
    count(*) as respondents
from judged
where exclusion_reason is not null
group by cohort_id, model, sample, exclusion_reason
order by cohort_id, model, sample, exclusion_reason
