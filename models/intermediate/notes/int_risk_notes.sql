with risk_sets as (
    select * from {{ ref('int_risk_sets') }}
    where exists (select 1 from {{ ref('stg_surveys') }})  -- nothing else uses them
),

schedules as (
    select * from {{ ref('int_risk_schedules') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

uncovered as (
    select
        case when risk_sets.is_headline then 'warning' else 'note' end as level,
        risk_sets.risk_set,
        format(
            'its risks for {}s are lacking, or change within the group, in the age groups from '
            || '{}, so it gives no results that need those',
            sexes.sex,
            string_agg(age_groups.age_start, ', ' order by age_groups.age_start)
        ) as cause
    from risk_sets
    cross join unnest(['female', 'male']) as sexes (sex)
    cross join age_groups
    anti join schedules using (risk_set, sex, age_start)
    group by risk_sets.risk_set, risk_sets.is_headline, sexes.sex
),

without_error as (
    select
        'note' as level,
        risk_set,
        'it was published without intervals, so its results leave out error in the risks'
            as cause
    from risk_sets
    where not has_risk_error
),

approximated as (
    select
        'note' as level,
        risk_set,
        'its categories are an approximation, made from a risk per 5 BMI units' as cause
    from risk_sets
    where is_risk_approximated and risk_correlation is not null  -- else it is interpolated
),

unfitted as (
    select
        'warning' as level,
        asked.risk_set,
        'no Cox model gave it a ratio for every category, so it is left out' as cause
    from {{ ref('stg_risk_sets') }} as asked
    anti join {{ ref('int_risk_sets') }} as made on asked.risk_set = made.risk_set
)

{% for notes in ['uncovered', 'without_error', 'approximated', 'unfitted'] %}
    select
        *,
        null::varchar as remedy
    from {{ notes }}
    {{ 'union all' if not loop.last }}
{% endfor %}
