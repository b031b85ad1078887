{{ config(materialized='view') }}

with respondents as (
    select * from {{ ref('stg_respondents') }}
),

samples as (
    select * from {{ source('raw', 'samples') }}
),

equations as (
    select * from {{ ref('misreporting_coefficients') }}
),

-- The bounds are beyond any adult on record. They catch codes such as 999, two of which would
-- otherwise make a believable BMI of 10.
described as (
    select
        respondents.*,
        samples.has_bmi_column,
        samples.is_correctable,
        coalesce(
            respondents.height_cm not between 50 and 280
            or respondents.weight_kg not between 15 and 650,
            false
        ) as is_size_impossible,
        least(respondents.age, 85) as fitted_age  -- the oldest age that the equations have seen
    from respondents
    inner join samples
        on
            respondents.survey_id = samples.survey_id
            and respondents.bmi_measure = samples.bmi_measure
),

as_given as (
    select
        * replace (  -- noqa: RF02
            case
                when has_bmi_column then bmi
                else {{ body_mass_index('weight_kg', 'height_cm') }}
            end as bmi,
            is_size_impossible and not has_bmi_column as is_size_impossible
        )
    from described
),

corrected as (
    select
        described.* replace (
            'corrected' as bmi_measure,
            {{ body_mass_index(
                corrected_for_misreporting('described.weight_kg', 'described.fitted_age', 'mass'),
                '100 * ' ~ corrected_for_misreporting(
                    '(described.height_cm / 100)', 'described.fitted_age', 'stature'
                )
            ) }} as bmi
        )
    from described
    left join equations as mass
        on
            described.sex = mass.sex
            and (described.age >= 50) = (mass.age_start >= 50)
            and mass.quantity = 'weight_kg'
    left join equations as stature
        on
            described.sex = stature.sex
            and (described.age >= 50) = (stature.age_start >= 50)
            and stature.quantity = 'height_m'
    where described.is_correctable
),

combined as (
    select * from as_given
    union all
    select * from corrected
)

select
    survey_id,
    bmi_measure,
    source_row,
    subgroup,
    stratum,
    psu,
    survey_weight,
    replicate_weights,
    sex,
    age,
    is_proxy,
    is_pregnant,
    is_filtered_out,
    is_size_impossible,
    -- Without rounding, 81 kg at 180 cm could fall a hair short of 25.
    round(bmi, 6) as bmi
from combined
