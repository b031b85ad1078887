with fractions as (
    select * from {{ ref('int_fractions') }}
),

draws as (
    select * from {{ ref('int_fraction_draws') }}
),

labels as (
    select * from {{ ref('int_labels') }}
),

summarised as (
    select
        fraction_id,
        {{ estimate('attributable_fraction') }} as attributable_fraction,
        {{ percentile_limits('attributable_fraction') }} as limits
    from draws
    group by fraction_id
)

select
    fractions.survey_id,
    fractions.subgroup,
    fractions.bmi_measure,
    fractions.risk_set,
    fractions.sex,
    fractions.age_start,
    fractions.age_end,
    summarised.attributable_fraction,
    {{ interval_columns('summarised.limits', 'labels.interval_includes') }},
    {{ label_columns('labels') }}
from fractions
inner join summarised using (fraction_id)
inner join labels using (survey_id, subgroup, bmi_measure, risk_set)
order by fractions.fraction_id
