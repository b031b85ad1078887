with members as (
    select * from {{ ref('int_region_members') }}
),

totals as (
    select * from {{ ref('int_death_totals') }}
    where sex is null
),

labels as (
    select * from {{ ref('int_period_labels') }}
),

figures as (
    select * from {{ ref('int_regional_burden') }}
),

rates as (
    select * from {{ ref('int_region_rates') }}
),

region_people as (
    select * from {{ source('raw', 'region_people') }}
),

regions as (
    select
        members.region_period_id,
        members.region,
        members.region_level,
        members.year,
        members.risk_set,
        count(*) as populations,
        fsum(totals.deaths) as deaths,
        {{ labels_of_parts() }}
    from members
    inner join totals using ({{ key_columns('result') }})
    inner join labels using ({{ key_columns('result') }})
    group by all
),

covered as (
    select
        period_id as region_period_id,
        fsum(people) as people
    from rates
    group by period_id
),

by_sex as (
    select
        region_period_id,
        {% for sex in ['female', 'male'] %}
            {% for name in ['life_expectancy', 'years_lost'] %}
                any_value({{ name }}) filter (where sex = '{{ sex }}') as {{ name }}_{{ sex }},
            {% endfor %}
        {% endfor %}
        (select min(ages.age) from {{ source('raw', 'life_expectancy_ages') }} as ages) as age
    from figures
    group by region_period_id
)

select
    regions.region,
    regions.year,
    regions.risk_set,
    regions.region_level,
    regions.populations,
    case when region_people.people > 0 then least(covered.people / region_people.people, 1) end
        as share_of_people_covered,
    regions.deaths,
    {{ figure_columns('figures', [
        'attributable_deaths', 'premature_deaths', 'attributable_yll', 'share_of_deaths',
        'standardized_rate'
    ], 'regions.interval_includes') }},
    by_sex.age,
    by_sex.life_expectancy_female,
    by_sex.life_expectancy_male,
    {{ figure_columns(
        'by_sex', ['years_lost_female', 'years_lost_male'], 'regions.interval_includes'
    ) }},
    {{ mortality_label_columns('regions') }},
    {{ caution_columns('regions') }}
from regions
inner join figures using (region_period_id)
inner join covered using (region_period_id)
inner join by_sex using (region_period_id)
left join region_people using (region, year)
where figures.sex is null
order by regions.region_period_id
