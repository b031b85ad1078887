{{ config(materialized='view') }}

-- The rows may be many, so each half of the union reads them afresh. Surveys mark non-response
-- with 0 or a negative code, and squaring a height would hide its sign.
with respondents as not materialized (
    select
        *,
        case when age >= 0 then age end as known_age,
        case when has_bmi_column and bmi > 0 then bmi end as known_bmi,
        case when height_cm > 0 then height_cm end as known_cm,
        case when weight_kg > 0 then weight_kg end as known_kg,
        -- The bounds are beyond any adult on record. They catch codes such as 999, two of which
        -- would otherwise make a believable BMI of 10.
        height_cm > 0 and height_cm not between 50 and 280
        or weight_kg > 0 and weight_kg not between 15 and 650 as has_impossible_size
    from {{ ref('stg_respondents') }}
),

equations as (
    select * from {{ source('raw', 'misreporting_coefficients') }}
),

-- Some files, such as BRFSS's of metropolitan areas, give weight and BMI. These imply the height.
reports as not materialized (
    select
        *,
        case
            when has_impossible_size and known_bmi is not null then null
            else coalesce(known_cm / 100, sqrt(known_kg / known_bmi))
        end as reported_m
    from respondents
    where is_correctable
),

combined as (
    select
        *,
        null as reported_m,
        false as is_corrected,
        case
            when has_bmi_column then known_bmi
            else {{ body_mass_index('known_kg', 'known_cm') }}
        end as exact_bmi
    from respondents

    union all

    select
        reports.*,
        true as is_corrected,
        {{ corrected_bmi(
            'reports.known_kg', 'reports.reported_m', 'reports.known_bmi', 'reports.age'
        ) }} as exact_bmi
    from reports
    {{ join_misreporting_equations('reports', 'equations') }}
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
    factor_levels,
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
    (is_corrected or not has_bmi_column) and known_bmi is null and has_impossible_size
        as is_size_impossible,
    bmi_min,
    bmi_max,
    -- Some agencies round BMI before they class it. The tiny constant makes a value that floating
    -- point leaves just under a half round up.
    case
        when bmi_steps_per_unit is null then rounded_bmi
        else {{ rounded('(rounded_bmi + 1e-9)', 'bmi_steps_per_unit') }}
    end as bmi
from rounded
