with domains as (
    select * from {{ ref('int_factor_domains') }}
),

sets as (
    select * from {{ source('raw', 'factor_sets') }}
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
),

periods as (
    select * from {{ ref('int_sample_periods') }}
),

cause_shares as (
    select * from {{ ref('int_cause_shares') }}
),

bmi_results as (
    select * from {{ ref('int_results') }}
),

risk_marks as (
    select
        risk_set,
        {{ marks_of_all() }} as marks
    from {{ ref('int_factor_risks') }}
    group by risk_set
),

samples as (
    select distinct
        factor,
        {{ key_columns('sample') }},
        period_id as indirect_period_id,
        period_id is not null as is_indirect,
        is_spare
    from domains
),

other_years_causes as (
    select distinct
        periods.period_id,
        cause_shares.risk_set
    from cause_shares
    inner join periods using (period_id)
    where cause_shares.causes_years <> periods.year::varchar
),

results as (
    select
        samples.* exclude (indirect_period_id),  -- noqa: AM04, RF02
        periods.year,
        sets.risk_set,
        sets.position as set_position,
        periods.period_id,
        periods.years_pooled,
        periods.is_mortality_borrowed,
        coalesce(periods.population, surveys.population) as population,
        surveys.series_id,
        surveys.survey_year,
        surveys.is_reference,
        surveys.position as survey_position,
        list_concat(risk_marks.marks, periods.marks, {{ marks_where({
            'mortality_approximated': 'other_years_causes.period_id is not null',
        }) }}) as marks
    from samples
    inner join surveys using (survey_id)
    inner join sets using (factor)
    inner join risk_marks using (risk_set)
    left join periods using (survey_id, subgroup)
    left join other_years_causes using (period_id, risk_set)
    -- The indirect share of smokers is derived from lung cancer under the risks by cause, so it is
    -- not valid under any other risks.
    where
        not samples.is_indirect
        or (sets.has_indirect and samples.indirect_period_id = periods.period_id)
)

select
    (
        row_number() over (order by {{ key_columns('result') }})
        + (select coalesce(max(bmi_results.result_id), 0) from bmi_results)
    )::integer as result_id,
    factor,
    {{ key_columns('result') }},
    period_id,
    years_pooled,
    population,
    series_id,
    survey_year,
    {{ grouping_column('results') }},
    series_id is null or year = max(year) over (partition by factor, series_id, population)
        as is_detailed,
    marks,
    is_indirect,
    is_spare,
    is_mortality_borrowed,
    set_position,
    row_number() over (
        partition by factor, population, year
        order by
            is_spare asc, (is_mortality_borrowed and not is_reference) asc, is_indirect desc,
            is_reference desc, survey_position asc, abs(survey_year - year) asc, survey_id asc,
            set_position asc, subgroup asc
    )::integer as preference
from results
