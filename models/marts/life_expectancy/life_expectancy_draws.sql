with totals as (
    select * from {{ ref('int_years_lost') }}
    where scenario_id is null and survey_id is not null
),

figures as (
    select * from {{ ref('int_attributable_figures') }}
    where measure = 'years_lost'
),

study as (
    select * from {{ source('raw', 'study') }}
),

described as (
    select
        total_id,
        {{ key_columns('result') }},
        sex,
        age,
        {{ mark_columns('marks') }},
        population,
        survey_year,
        grouping
    from totals
    where series_id is null or (select study.keep_draws from study)
),

draws as (
    select
        total_id,
        (generate_subscripts(draws, 1) - 1)::integer as draw,
        unnest(draws) as years_lost
    from figures
    where total_id in (select described.total_id from described)
)

select
    {{ key_columns('result', 'described') }},
    described.sex,
    described.age,
    draws.draw,
    draws.years_lost,
    described.* exclude (total_id, {{ key_columns('result') }}, sex, age)  -- noqa: AM04, RF02
from described
inner join draws using (total_id)
order by described.total_id, draws.draw
