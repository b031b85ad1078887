with cohorts as (
    select * from {{ source('raw', 'cohorts') }}
),

people as (
    select * from {{ ref('int_cohort_people') }}
),

counts as (
    select
        cohort_id,
        count(*) as rows_read,
        count(*) filter (where exclusion_reason is null) as respondents,
        count(*) filter (where exclusion_reason is null and died) as deaths,
        fsum(follow_up_months - entry_months) filter (where exclusion_reason is null) / 12
            as person_years
    from people
    group by cohort_id
)

select
    cohorts.cohort_id,
    cohorts.input_kind,
    cohorts.source,
    cohorts.release,
    cohorts.bmi_measure,
    cohorts.never_smokers_only as is_never_smokers_only,
    cohorts.entry_months / 12 as first_years_dropped,
    cohorts.is_weighted,
    cohorts.life_table_source,
    counts.rows_read,
    counts.respondents,
    counts.deaths,
    counts.person_years
from cohorts
inner join counts using (cohort_id)
order by cohorts.cohort_id
