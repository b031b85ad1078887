with starts as (
    select * from {{ ref('int_policy_starts') }}
),

scenarios as (
    select * from {{ ref('stg_scenarios') }}
),

study as (
    select * from {{ source('raw', 'study') }}
),

with_unsure_costs as (
    {% for table in ['scenarios', 'scenario_steps'] %}
        select scenario_id from {{ source('raw', table) }}
        where cost_lower_95 < cost_upper_95
        {{ 'union distinct' if not loop.last }}
    {% endfor %}
),

shapes as (
    select
        period_id,
        min(age) as first_age,
        bool_or(is_stationary) as is_stationary,
        (select min(groups.age_start) from {{ ref('int_age_groups') }} as groups) as youngest
    from {{ ref('int_policy_people') }}
    group by period_id
),

outlooks as (
    select
        periods.period_id,
        bool_or(periods.sets_rates and periods.is_projected) as has_projected_rates,
        bool_or(periods.sets_people and tables.exposure is not null) as has_projected_people,
        bool_or(periods.replaces_base) as replaces_base,
        bool_or(tables.is_mortality_approximated) as is_approximated
    from {{ ref('int_outlook_periods') }} as periods
    inner join {{ ref('int_outlook_tables') }} as tables using (table_id)
    group by periods.period_id
),

of_parts as (
    select
        result_id,
        max(last_observed_year) as last_observed_year,
        bool_or(cause <> 'all causes') and bool_or(hides_pandemic) is not false as hides_pandemic,
        bool_or(lacks_illness) as lacks_illness,
        bool_or(has_costs) as has_costs,
        any_value(health_measure) filter (where has_health) as health_measure,
        case
            when bool_and(is_multistate) then 'multistate'
            when bool_or(is_multistate) then 'mixed'
            else 'direct'
        end as illness_model,
        string_agg(distinct cause, '; ' order by cause) filter (where is_multistate)
            as multistate_diseases
    from {{ ref('int_policy_parts') }}
    group by result_id
)

select
    starts.* exclude (marks),  -- noqa: AM04, RF02
    of_parts.illness_model,
    of_parts.multistate_diseases,
    of_parts.has_costs,
    case of_parts.health_measure when 'yld' then 'healthy year' when 'disutility' then 'QALY' end
        as health_unit,
    if(of_parts.last_observed_year is null, 'level', 'forecast') as bmi_trend,
    outlooks.has_projected_rates is true as has_projected_rates,
    outlooks.has_projected_people is true as has_projected_people,
    starts.period_id in (
        select periods.period_id from {{ ref('int_sample_periods') }} as periods
        where periods.has_pandemic_year
    ) and outlooks.replaces_base is not true as carries_pandemic,
    outlooks.has_projected_people is not true and (
        shapes.is_stationary
        or (
            shapes.first_age > 0 and shapes.first_age + starts.until - starts.year > shapes.youngest
        )
    ) as lacks_young_people,
    list_concat(
        if(
            outlooks.replaces_base and not of_parts.hides_pandemic,
            {{ marks_without('starts.marks', 'pandemic_year') }},
            starts.marks
        ),
        {{ marks_where({
            'mortality_approximated': 'lacks_young_people or outlooks.is_approximated',
            'mortality_projected': 'outlooks.has_projected_rates',
            'forecast': 'starts.until > of_parts.last_observed_year',
            'some_diseases': 'of_parts.lacks_illness',
            'cost_illustrative': 'scenarios.is_cost_illustrative',
            '_forecast_error': 'starts.until > of_parts.last_observed_year and study.draws > 0',
            '_cost_error': 'starts.scenario_id in (from with_unsure_costs) and study.draws > 0',
        }) }}
    ) as marks
from starts
inner join scenarios using (scenario_id)
inner join shapes using (period_id)
left join outlooks using (period_id)
left join of_parts using (result_id)
cross join study
