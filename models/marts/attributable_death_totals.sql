with death_groups as (
    select * from {{ ref('int_death_groups') }}
    where is_total_whole
),

draws as (
    select * from {{ ref('int_death_draws') }}
),

labels as (
    select * from {{ ref('int_period_labels') }}
),

totals as (
    select
        total_id,
        survey_id,
        subgroup,
        bmi_measure,
        year,
        risk_set,
        population,
        sum(deaths order by fraction_id) as deaths
    from death_groups
    group by total_id, survey_id, subgroup, bmi_measure, year, risk_set, population
),

-- Limits do not add, so the total is formed within each draw.
by_draw as (
    select
        death_groups.total_id,
        draws.draw,
        fsum(draws.attributable_deaths) as attributable_deaths,
        100000 * fsum(draws.attributable_deaths * death_groups.standard_share_per_person_year)
            as standardized_rate
    from death_groups
    inner join draws using (fraction_id, period_id)
    group by death_groups.total_id, draws.draw
),

summarised as (
    select
        total_id,
        {{ estimate('standardized_rate') }} as standardized_rate,
        {{ estimate('attributable_deaths') }} as attributable_deaths,
        {{ percentile_limits('attributable_deaths') }} as limits
    from by_draw
    group by total_id
)

select
    totals.survey_id,
    totals.subgroup,
    totals.bmi_measure,
    totals.year,
    totals.risk_set,
    totals.population,
    totals.deaths,
    summarised.attributable_deaths / nullif(totals.deaths, 0) as share_of_deaths,
    summarised.standardized_rate,
    summarised.attributable_deaths,
    {{ interval_columns('summarised.limits', 'labels.interval_includes') }},
    {{ mortality_label_columns('labels') }}
from totals
inner join summarised using (total_id)
inner join labels using (survey_id, subgroup, bmi_measure, year, risk_set)
order by totals.total_id
