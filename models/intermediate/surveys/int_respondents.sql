{{ config(materialized='view') }}

-- The rows may be many, so each half of the union reads them afresh. Surveys mark non-response
-- with 0 or a negative code, and squaring a height would hide its sign.
with respondents as not materialized (
    select
        *,
        case when age >= 0 then age end as known_age,
        case when height_cm > 0 then height_cm end as known_cm,
        case when weight_kg > 0 then weight_kg end as known_kg
    from {{ ref('stg_respondents') }}
),

equations as (
    select * from {{ source('raw', 'misreporting_coefficients') }}
),

combined as (
    select
        *,
        false as is_corrected,
        case
            when not has_bmi_column then {{ body_mass_index('known_kg', 'known_cm') }}
            when bmi > 0 then bmi
        end as exact_bmi
    from respondents

    union all

    select
        respondents.*,
        true as is_corrected,
        {{ corrected_bmi(
            'respondents.known_kg', '(respondents.known_cm / 100)', 'respondents.age'
        ) }} as exact_bmi
    from respondents
    {{ join_misreporting_equations('respondents', 'equations') }}
    where respondents.is_correctable
),

-- Without rounding, 81 kg at 180 cm could fall a hair short of 25.
rounded as (
    select
        *,
        {{ rounded('exact_bmi', '1e6') }} as rounded_bmi
    from combined
)

select
    sample_id,
    is_corrected,
    subgroup,
    -- Replicate weights stand for the whole design.
    case when not has_replicates then stratum end as stratum,
    case when has_psus then psu end as psu,
    fpc,
    survey_weight,
    replicate_weights,
    has_replicates,
    sex = 'female' as is_female,
    known_age as age,
    case when is_correctable or not has_bmi_column then known_kg end as weight_kg,
    known_cm as height_cm,
    is_pregnant,
    is_filtered_out,
    is_proxy and exclude_proxies as is_unwanted_proxy,
    is_pregnant and exclude_pregnant as is_unwanted_pregnancy,
    -- The bounds are beyond any adult on record. They catch codes such as 999, two of which would
    -- otherwise make a believable BMI of 10.
    (is_corrected or not has_bmi_column)
    and (known_cm not between 50 and 280 or known_kg not between 15 and 650) as is_size_impossible,
    bmi_min,
    bmi_max,
    -- Some agencies round BMI before they class it. The trace lifts a half that falls just short.
    case
        when bmi_steps_per_unit is null then rounded_bmi
        else {{ rounded('(rounded_bmi + 1e-9)', 'bmi_steps_per_unit') }}
    end as bmi
from rounded
