with entrants as (
    select * from {{ ref('int_rank_entrants') }}
),

ranks as (
    select * from {{ ref('int_ranks') }}
),

years_lost as (
    select * from {{ ref('int_years_lost') }}
    where scenario_id is null
)

select
    years_lost.population,
    years_lost.year,
    years_lost.risk_set,
    years_lost.sex,
    years_lost.age,
    {{ key_columns('sample', 'years_lost') }},
    years_lost.survey_year,
    entrants.populations,
    ranks.rank::bigint as rank,
    {% for limit in ['rank_lower_95', 'rank_upper_95'] %}
        case when {{ has_interval('years_lost.marks') }} then ranks.{{ limit }}::bigint end
            as {{ limit }},
    {% endfor %}
    {{ mark_columns('years_lost.marks') }},
    years_lost.grouping
from entrants
inner join ranks using (total_id)
inner join years_lost using (total_id)
order by entrants.ranking_id, ranks.rank, years_lost.population
