with cycles as (
    select * from {{ source('raw', 'projection_cycles') }}
),

projections as (
    select * from {{ source('raw', 'projections') }}
),

respondents as (
    select * from {{ ref('stg_projection_respondents') }}
),

sampled as (
    select
        respondents.*,
        cycles.sample,
        cycles.cycle_year,
        cycles.cycle_year - respondents.age as birth_year,
        -- The trend in BMI at 25 follows five cohorts of three years, 1960-74 for the year 2010.
        projections.base_year - 50 as first_birth_year,
        cycles.sample in ('transitions', 'measured_height', 'back_test_fit')
        or cycles.period is not null as is_fit
    from cycles
    inner join projections using (projection_id)
    inner join respondents using (projection_id, cycle)
),

placed as (
    select
        *,
        case
            when is_fit then age between 36 and 84
            when sample = 'trend' then age between 25 and 34
            when sample = 'age_25_trend'
                then age >= 25 and birth_year - first_birth_year between 0 and 14
            when sample = 'smoking' then age >= 40 and not is_top_coded
            else age between 25 and 84
        end as is_of_age,
        case
            when is_fit then age - 10
            when sample = 'trend' then cycle_year + 1
            when sample = 'observed' then cycle_year
            when sample = 'age_25_trend'
                then birth_year - (birth_year - first_birth_year) % 3 + 1 + 25
            when sample = 'smoking' then birth_year // 5 * 5
            else age // 5 * 5
        end as position,
        case
            when sample = 'measured_height' then past_class_by_measured_height
            when is_fit then past_class
            when sample like 'age_25%' then class_at_25
            when sample = 'smoking' then has_smoked::varchar
            else current_class
        end as category,
        if(sample = 'smoking', interview_weight, examination_weight) as weight
    from sampled
)

select
    projection_id,
    sample,
    cycle,
    seqn,
    stratum,
    psu,
    sex,
    is_fit,
    position,
    category,
    current_class,
    years_smoked,
    weight,
    case
        when not is_of_age then 'outside_ages'
        when sample <> 'smoking' and (weight = 0 or current_class is null) then 'unmeasured'
        when sample <> 'smoking' and is_pregnant then 'pregnant'
        when category is null then 'unanswered'
    end as exclusion
from placed
