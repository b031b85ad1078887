with domains as (
    select * from {{ ref('int_domains') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

withheld as (
    select * from {{ ref('int_surveyed_domains') }}
    where is_withheld
),

-- Pooling ages or sexes takes the domains' weights, which a published table does not give.
kinds as (
    select listed.*
    from (
        values
        ('prevalence', true, true, false),
        ('prevalence', true, false, true),
        ('crude_prevalence', true, false, false),
        ('prevalence_totals', false, false, true),
        ('prevalence_totals', false, false, false)
    ) as listed (mart, is_by_sex, is_by_age, is_age_standardized)
),

members as (
    select
        domains.* exclude (sex),  -- noqa: RF02
        domains.sex as domain_sex,
        kinds.mart,
        kinds.is_age_standardized,
        kinds.is_by_sex,
        case when kinds.is_by_sex then domains.sex end as sex,
        case when kinds.is_by_age then domains.age_start end as only_age,
        case when kinds.is_age_standardized then domains.age_start else 0 end as term,
        case when kinds.is_age_standardized then age_groups.standard_share else 1 end as age_weight
    from domains
    inner join age_groups on domains.age_start = age_groups.age_start
    inner join kinds on kinds.mart = 'prevalence' or domains.weight is not null
),

-- A pooled prevalence would be wrong without a withheld group, and would reveal that group if it
-- included it.
publishable as (
    select members.*
    from members
    anti join withheld
        on
            members.only_age is null
            and ({{ key_columns('sample', 'members') }}) = ({{ key_columns('sample', 'withheld') }})
            and (not members.is_by_sex or members.sex = withheld.sex)
),

numbered as (
    select
        *,
        dense_rank() over (
            order by mart, {{ key_columns('sample') }}, sex, is_age_standardized, only_age
        )::integer as estimate_id
    from publishable
)

select
    estimate_id,
    domain_id,
    mart,
    {{ key_columns('sample') }},
    sex,
    min(age_start) over estimate as age_start,
    max(age_end) over estimate as age_end,
    is_age_standardized,
    term,
    age_weight,
    respondents,
    weight,
    fsum(weight) over (partition by estimate_id, term) as term_weight,
    age_weight * coalesce(weight / term_weight, 1) as share
from numbered
window estimate as (partition by estimate_id)
qualify
    (is_by_sex or min(domain_sex) over estimate <> max(domain_sex) over estimate)
    and (
        not is_age_standardized
        or count(*) over estimate = (2 - is_by_sex::integer) * (select count(*) from age_groups)
    )
