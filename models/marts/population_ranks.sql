with results as (
    select * from {{ ref('int_results') }}
),

best as (
    select * from {{ ref('int_best_samples') }}
),

draws as (
    select * from {{ ref('int_years_lost_draws') }}
),

-- Reported BMI runs low, so it is ranked apart.
fields as (
    select
        results.*,
        dense_rank() over (
            order by
                results.year, results.risk_set, results.sex, results.age,
                results.bmi_measure = 'self_reported'
        ) as field_id
    from results
    semi join best using ({{ key_columns('sample') }}, year)
),

entrants as (
    select
        *,
        count(*) over (partition by field_id) as populations
    from fields
    qualify populations > 1
),

by_draw as (
    select
        draws.result_id,
        draws.draw,
        rank() over (partition by entrants.field_id, draws.draw order by draws.years_lost desc)
            as place
    from draws
    inner join entrants using (result_id)
),

summarised as (
    select
        result_id,
        {{ estimate('place') }} as place,
        quantile_disc(place, {{ limit_levels() }}) filter (where draw > 0) as limits
    from by_draw
    group by result_id
)

select
    entrants.population,
    entrants.year,
    entrants.risk_set,
    entrants.sex,
    entrants.age,
    {{ key_columns('sample', 'entrants') }},
    entrants.survey_year,
    entrants.populations,
    summarised.place as rank,  -- noqa: RF04
    {{ interval_columns('summarised.limits', 'entrants.interval_includes', 'rank_') }},
    {{ mortality_label_columns('entrants') }},
    {{ caution_columns('entrants') }},
    {{ grouping_column('entrants') }}
from entrants
inner join summarised using (result_id)
order by entrants.field_id, summarised.place, entrants.population
