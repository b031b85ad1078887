with gaps as (
    select * from {{ ref('int_gaps') }}
    where is_in_summary
),

draws as (
    select * from {{ ref('int_gap_draws') }}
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
        avg(gap_years order by result_id) as gap_years,
        {{ labels_of_parts() }}
    from gaps
    group by summary_id, reference_survey_id, year, risk_set, sex, age
),

-- Table 4's average is a ratio of means. A mean of ratios would be ruled by the smallest gaps.
by_draw as (
    select
        gaps.summary_id,
        draws.draw,
        favg(draws.years_explained) as years_explained,
        fsum(draws.years_explained) / fsum(draws.gap_years) as share_explained
    from gaps
    inner join draws on gaps.result_id = draws.result_id
    group by gaps.summary_id, draws.draw
),

summarised as (
    select
        summary_id,
        {{ estimate('years_explained') }} as years_explained,
        {{ estimate('share_explained') }} as share_explained,
        {{ percentile_limits('share_explained') }} as limits
    from by_draw
    group by summary_id
)

select
    summaries.reference_survey_id,
    summaries.year,
    summaries.risk_set,
    summaries.sex,
    summaries.age,
    summaries.populations,
    summaries.gap_years,
    summarised.years_explained,
    summarised.share_explained,
    {{ interval_columns('summarised.limits', 'summaries.interval_includes') }},
    {{ label_columns('summaries') }},
    summaries.is_mortality_approximated,
    summaries.is_mortality_projected,
    {{ caution_columns('summaries') }}
from summaries
inner join summarised on summaries.summary_id = summarised.summary_id
order by summaries.summary_id
