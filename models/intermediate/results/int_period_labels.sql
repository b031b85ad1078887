with labels as (
    select * from {{ ref('int_labels') }}
),

periods as (
    select * from {{ ref('int_sample_periods') }}
),

causes as (
    select distinct
        period_id,
        risk_set,
        causes_years
    from {{ ref('int_cause_shares') }}
)

select
    labels.* replace ({{ errors_in_words() }} as interval_includes),  -- noqa: AM04
    periods.* exclude (survey_id, subgroup, population) replace (  -- noqa: RF02
        periods.is_mortality_approximated or exists (
            select 1 from causes
            where
                causes.period_id = periods.period_id
                and causes.risk_set = labels.risk_set
                and causes.causes_years <> periods.year::varchar
        ) as is_mortality_approximated
    )
from labels
inner join periods using (survey_id, subgroup)
