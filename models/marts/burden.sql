with burden as (
    select * from {{ ref('int_burden') }}
    where age_start is null
),

totals as (
    select * from {{ ref('int_death_totals') }}
),

labels as (
    select * from {{ ref('int_period_labels') }}
)

select
    {{ key_columns('result', 'totals') }},
    totals.sex,
    totals.population,
    labels.survey_year,
    totals.deaths,
    {{ figure_columns('burden', [
        'attributable_deaths', 'premature_deaths', 'attributable_yll', 'share_of_deaths',
        'standardized_rate'
    ], 'labels.interval_includes') }},
    {{ mortality_label_columns('labels') }},
    {{ caution_columns('totals') }},
    {{ grouping_column('totals') }}
from burden
inner join totals using (total_id, sex)
inner join labels using ({{ key_columns('result') }})
order by totals.total_id, totals.sex
