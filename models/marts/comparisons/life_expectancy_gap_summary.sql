with gaps as (
    select * from {{ ref('int_gaps') }}
    where is_in_summary
),

figures as (
    select * from {{ ref('int_gap_summaries') }}
),

summaries as (
    select
        summary_id,
        reference_survey_id,
        year,
        risk_set,
        sex,
        age,
        count(*) as populations,
        list_avg(list_sort(list(gap_years))) as gap_years,
        {{ marks_of_all() }} as marks
    from gaps
    group by summary_id, reference_survey_id, year, risk_set, sex, age
)

select
    summaries.reference_survey_id,
    summaries.year,
    summaries.risk_set,
    summaries.sex,
    summaries.age,
    summaries.populations,
    summaries.gap_years,
    figures.years_explained,
    {{ figure('figures.share_explained', prefix='', marks='summaries.marks') }},
    {{ mark_columns('summaries.marks', without=['is_mortality_borrowed']) }}
from summaries
inner join figures using (summary_id)
order by summaries.summary_id
