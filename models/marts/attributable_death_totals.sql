with burden as (
    select * from {{ ref('int_burden') }}
    where sex is null
),

totals as (
    select * from {{ ref('int_death_totals') }}
),

labels as (
    select * from {{ ref('int_period_labels') }}
)

select
    {{ key_columns('result', 'totals') }},
    totals.population,
    totals.deaths,
    burden.share_of_deaths[1] as share_of_deaths,
    burden.standardized_rate[1] as standardized_rate,
    burden.attributable_deaths[1] as attributable_deaths,
    {{ interval_columns('burden.attributable_deaths[2:]', 'labels.interval_includes') }},
    {{ mortality_label_columns('labels') }},
    {{ caution_columns('totals') }},
    labels.survey_year,
    {% for name in ['attributable_deaths', 'share_of_deaths', 'standardized_rate'] %}
        {{ interval_columns('burden.' ~ name ~ '[2:]', 'labels.interval_includes', name ~ '_') }},
    {% endfor %}
    {{ figure_columns(
        'burden', ['premature_deaths', 'attributable_yll'], 'labels.interval_includes'
    ) }},
    {{ grouping_column('totals') }}
from burden
inner join totals using (total_id)
inner join labels using ({{ key_columns('result') }})
where totals.sex is null
order by totals.total_id
