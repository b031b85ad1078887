with results as (
    select * from {{ ref('int_all_results') }}
),

regions as (
    select * from {{ ref('int_regions') }}
),

spans as (
    select * from {{ ref('int_spans') }}
),

parts as (
    select * from {{ ref('int_all_parts') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

-- A population's result is summed by itself, and again in each region that holds it.
scopes as (
    select
        result_id,
        result_id as member_result_id,
        factor,
        is_detailed,
        false as is_region
    from results

    union all

    select
        result_id,
        unnest(member_result_ids) as member_result_id,
        factor,
        is_detailed,
        true as is_region
    from regions
),

of_other_factors as (
    select result_id from scopes
    where factor <> 'bmi'
),

spanned as materialized (
    select
        scopes.result_id,
        spans.sex,
        spans.age,
        parts.age_start,
        parts.cause,
        parts.part_id,
        scopes.is_detailed and (scopes.is_region or spans.sex = 'both') as is_pooled_by_age,
        parts.exposure * parts.cause_share as exposure,
        -- A region's life table pools its countries' deaths. A population's needs no counts.
        if(scopes.is_region, parts.deaths, parts.cause_share) as life_table_weight,
        if(scopes.is_region, parts.people, 1) as people_weight
    from scopes
    inner join spans on scopes.member_result_id = spans.result_id
    inner join parts on spans.result_id = parts.result_id
    where spans.sex in (parts.sex, 'both') and coalesce(spans.age < parts.band_end, true)
),

-- Direct standardisation: an age group's rate is its deaths over all the total's person-years at
-- those ages, and counts for the age group's share of the standard population.
rate_weights as (
    select
        spanned.result_id,
        spanned.sex,
        age_groups.age_start,
        100000 * age_groups.standard_share / nullif(fsum(spanned.exposure), 0) as rate_weight
    from spanned
    inner join age_groups using (age_start)
    where spanned.age is null
    group by spanned.result_id, spanned.sex, age_groups.age_start, age_groups.standard_share
),

of_all_ages as (
    select
        spanned.result_id,
        spanned.sex,
        spanned.age,
        unnest(list_distinct(['all causes', spanned.cause])) as cause,
        spanned.part_id,
        spanned.life_table_weight,
        spanned.people_weight,
        rate_weights.rate_weight
    from spanned
    left join rate_weights using (result_id, sex, age_start)
),

-- A population's deaths in one sex and age group are published even if it lacks other groups.
by_age as (
    select
        result_id,
        sex,
        age,
        greatest(age_start, age) as age_start,
        part_id,
        life_table_weight,
        people_weight
    from spanned
    where age is not null or is_pooled_by_age

    union all by name

    select
        result_id,
        sex,
        age_start,
        part_id
    from parts
),

members as (
    select * from of_all_ages
    union all by name
    select
        *,
        'all causes' as cause
    from by_age
)

-- Of the totals of one result, sex and age, that of all age groups and all causes comes first.
-- BMI's totals come before any other factor's.
select
    (dense_rank() over (
        order by
            result_id in (from of_other_factors),
            result_id, sex, age nulls first, age_start nulls first,
            nullif(cause, 'all causes') nulls first
    ) - 1)::integer as total_id,
    *
from members
