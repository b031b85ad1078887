with members as (
    select * from {{ ref('stg_cohort_members') }}
),

cohorts as (
    select * from {{ source('raw', 'cohorts') }}
),

-- Surveys mark non-response with 0 or a negative code, and the bounds catch codes such as 999.
measured as (
    select
        members.* replace (
            case when members.age between 0 and 120 then members.age end as age,
            coalesce(members.stratum, '') as stratum,
            round(case
                when cohorts.has_bmi_column then nullif(greatest(members.bmi, 0), 0)
                when members.height_cm between 50 and 280 and members.weight_kg between 15 and 650
                    then {{ body_mass_index('members.weight_kg', 'members.height_cm') }}
            end, 6) as bmi
        ),
        row_number() over (
            order by members.cohort_id, members.survey_year, members.source_row
        ) as member_id
    from members
    inner join cohorts on members.cohort_id = cohorts.cohort_id
),

-- The design is that of everyone with a weight. Where there are no PSUs, each person is one.
units as (
    select
        member_id,
        dense_rank() over (order by cohort_id, stratum) as stratum_id,
        dense_rank() over (
            order by cohort_id, stratum, psu, case when psu is null then member_id end
        ) as psu_id
    from measured
    where survey_weight > 0
),

design as (
    select
        *,
        max(psu_id) over same_stratum - min(psu_id) over same_stratum + 1 as stratum_psus
    from units
    window same_stratum as (partition by stratum_id)
)

select
    measured.member_id,
    measured.cohort_id,
    measured.stratum,
    design.stratum_id,
    design.psu_id,
    design.stratum_psus,
    cohorts.single_psu,
    case when cohorts.is_weighted then measured.survey_weight else 1 end as survey_weight,
    measured.survey_year,
    measured.sex,
    measured.age,
    coalesce(measured.is_top_coded, false) as is_top_coded,
    measured.bmi,
    measured.height_cm,
    measured.weight_kg,
    round(measured.bmi_at_25, 6) as bmi_at_25,
    measured.race,
    measured.smoking,
    measured.education,
    measured.marital_status,
    measured.income,
    measured.region,
    cohorts.entry_months,
    measured.follow_up_months,
    measured.died,
    measured.cause,
    case
        when measured.age is null then 'missing_age'
        when measured.age < 20 then 'under_20'
        when measured.sex is null then 'missing_sex'
        when measured.survey_weight is null then 'missing_weight'
        when measured.survey_weight = 0 then 'zero_weight'
        when not measured.is_linked then 'not_linked'
        when measured.follow_up_months is null or measured.died is null then 'missing_follow_up'
        when measured.is_pregnant then 'pregnant'
        when measured.bmi is null then 'missing_bmi'
        when cohorts.never_smokers_only and measured.smoking is null then 'missing_smoking'
        when cohorts.never_smokers_only and measured.smoking <> 'never' then 'ever_smoker'
        when
            cohorts.entry_months > 0 and measured.follow_up_months <= cohorts.entry_months
            then 'ended_in_first_years'
        -- This reason comes last, so that a model with a wider range of BMI can include these
        -- people.
        when measured.bmi not between cohorts.bmi_min and cohorts.bmi_max then 'bmi_out_of_range'
    end as exclusion_reason
from measured
inner join cohorts on measured.cohort_id = cohorts.cohort_id
left join design on measured.member_id = design.member_id
