with fractions as (
    select * from {{ ref('int_fractions') }}
    qualify rank() over (partition by domain_id, risk_set order by mortality_year desc) = 1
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
    {{ key_columns('sample', 'fractions') }},
    fractions.risk_set,
    fractions.sex,
    fractions.age_start,
    fractions.age_end,
    summarised.attributable_fraction,
    {{ interval_columns('summarised.limits', 'labels.interval_includes') }},
    {{ label_columns('labels') }},
    {{ caution_columns('fractions') }},
    labels.population,
    labels.survey_year,
    fractions.mortality_year,
    {{ grouping_column('fractions') }}
from fractions
inner join summarised using (fraction_id)
inner join labels using ({{ key_columns('sample') }}, risk_set)
order by fractions.fraction_id
