with respondents as (
    select * from {{ source('raw', 'respondents') }}
),

-- Surveys mark non-response with 0 or a negative code. Squaring a height would hide its sign.
without_codes as (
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
        is_proxy,
        is_pregnant,
        coalesce(is_filtered_out, false) as is_filtered_out,
        case when age >= 0 then age end as age,
        case when bmi > 0 then bmi end as bmi,
        case when height_cm > 0 then height_cm end as height_cm,
        case when weight_kg > 0 then weight_kg end as weight_kg
    from respondents
)

select * from without_codes
