with results as (
    select distinct
        result_id,
        year,
        risk_set
    from {{ ref('int_policy_starts') }}
    where is_followed
),

parts as (
    select
        all_parts.*,
        results.year,
        results.risk_set,
        fsum(all_parts.deaths) over (partition by all_parts.result_id, all_parts.domain_id)
            as group_deaths
    from {{ ref('int_parts') }} as all_parts
    inner join results using (result_id)
    qualify all_parts.fraction_id is not null
),

ahead as (
    select * from {{ ref('int_policy_causes') }}
),

scales as (
    select * from {{ ref('int_rate_scales') }}
    where draw = 0
),

trends as (
    select * from {{ ref('int_history_domains') }}
    where not is_level
),

health as (
    select distinct
        period_id,
        risk_set,
        health_measure
    from {{ ref('int_policy_health') }}
),

costs as (
    select * from {{ source('raw', 'disease_costs') }}
),

-- A rate is NULL if the source lacks that disease, and NaN if it lacks the measure at some ages.
rates as (
    select
        part_id,
        measure,
        coalesce(rate, 'nan') as rate
    from {{ ref('int_part_illness') }}
),

illness as (
    select
        parts.part_id,
        any_value(rates.rate) filter (where rates.measure = 'incidence') as incidence,
        any_value(rates.rate) filter (where rates.measure = 'prevalence') as prevalence,
        any_value(rates.rate) filter (where rates.measure = health.health_measure) as health_loss
    from parts
    inner join rates using (part_id)
    left join health using (period_id, risk_set)
    group by parts.part_id
),

joined as (
    select
        parts.* exclude (marks, share_of_band),  -- noqa: RF02
        if(
            count(ahead.cause) over (partition by parts.result_id, parts.sex, parts.band_start) > 0,
            coalesce(ahead.share_of_band, 0),
            parts.share_of_band
        ) as share_of_band,
        ahead.hides_pandemic,
        coalesce(scales.rate_scale, 1) as rate_scale,
        trends.last_year as last_observed_year,
        health.health_measure,
        illness.incidence,
        illness.prevalence,
        illness.health_loss,
        illness.prevalence * costs.cost as cost
    from parts
    left join ahead using (period_id, risk_set, sex, band_start, cause)
    left join scales using (fraction_id)
    left join trends using (domain_id)
    left join health using (period_id, risk_set)
    left join illness using (part_id)
    left join costs using (cause)
)

-- A subgroup that borrows its rates has them scaled by its mean risk, cause by cause.
select
    joined.* exclude (share_of_band, incidence, prevalence, health_loss, cost),  -- noqa
    joined.last_observed_year is not null as has_trend,
    1 + fsum(joined.share_of_band * (joined.rate_scale - 1)) over one_band as band_scale,
    joined.share_of_band * joined.rate_scale / band_scale as share_of_deaths,
    {% for name in ['incidence', 'prevalence', 'health_loss', 'cost'] %}
        if(isfinite(joined.{{ name }}), joined.{{ name }} * joined.rate_scale, 0) as {{ name }},
    {% endfor %}
    bool_and(isfinite(joined.incidence + joined.prevalence) is true) over one_cause
    and max(joined.incidence) over one_cause > 0 as is_multistate,
    bool_and(isfinite(joined.incidence)) over one_result is true as has_cases,
    bool_and(isfinite(joined.cost)) over one_result is true as has_costs,
    joined.health_measure is not null
    and bool_and(isfinite(joined.health_loss)) over one_result is not false as has_health,
    (has_cases and joined.incidence is null) or (has_health and joined.health_loss is null)
        as lacks_illness
from joined
window
    one_result as (partition by joined.result_id),
    one_band as (partition by joined.result_id, joined.sex, joined.band_start),
    one_cause as (partition by joined.result_id, joined.cause)
