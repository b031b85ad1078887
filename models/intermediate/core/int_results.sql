with samples as (
    select * from {{ ref('int_samples') }}
),

risk_sets as (
    select * from {{ ref('int_risk_sets') }}
),

periods as (
    select * from {{ ref('int_sample_periods') }}
),

cause_shares as (
    select * from {{ ref('int_cause_shares') }}
),

other_years_causes as (
    select distinct
        periods.period_id,
        cause_shares.risk_set
    from cause_shares
    inner join periods using (period_id)
    where cause_shares.causes_years <> periods.year::varchar
)

select
    row_number() over (
        order by {{ key_columns('sample', 'samples') }}, periods.year, risk_sets.risk_set
    )::integer as result_id,
    {{ key_columns('sample', 'samples') }},
    periods.year,
    risk_sets.risk_set,
    periods.period_id,
    periods.years_pooled,
    samples.population,
    samples.series_id,
    samples.survey_year,
    samples.grouping,
    samples.series_id is null
    or periods.year = max(periods.year) over (partition by samples.series_id, samples.population)
        as is_detailed,
    list_concat(
        samples.marks,
        risk_sets.marks,
        periods.marks,
        {{ marks_where({'mortality_approximated': 'other_years_causes.period_id is not null'}) }}
    ) as marks
from samples
cross join risk_sets
left join periods using (survey_id, subgroup)
left join other_years_causes using (period_id, risk_set)
