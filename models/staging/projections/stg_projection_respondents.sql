with respondents as (
    select * from {{ source('raw', 'projection_respondents') }}
),

-- A recalled BMI is scaled by the error in the same person's report of their BMI now.
corrected as (
    select
        *,
        bmi / ({{ body_mass_index('reported_weight_kg', 'reported_height_cm') }}) as correction,
        if(age < 50, height_cm, height_at_25_cm) as height_then_cm,
        case
            when not has_quit then 40
            when has_quit and years_since_quitting is not null
                then least(40, age - years_since_quitting)
        end as age_stopped
    from respondents
),

recalled as (
    select
        *,
        correction * {{ body_mass_index('weight_10_years_ago_kg', 'reported_height_cm') }} as past,
        correction * {{ body_mass_index('weight_10_years_ago_kg', 'height_cm') }} as past_measured,
        correction * {{ body_mass_index('weight_at_25_kg', 'height_then_cm') }} as at_25
    from corrected
)

select
    projection_id,
    cycle,
    seqn,
    stratum,
    psu,
    sex,
    age,
    is_top_coded,
    is_pregnant,
    examination_weight,
    interview_weight,
    {{ projection_class('bmi') }} as current_class,
    {{ projection_class('past') }} as past_class,
    {{ projection_class('past_measured') }} as past_class_by_measured_height,
    {{ projection_class('at_25', 'obese') }} as class_at_25,
    has_smoked,
    case
        -- An age of 0 is the code for never having smoked regularly.
        when age_began_smoking = 0 or age_stopped < age_began_smoking then 0
        else age_stopped - age_began_smoking
    end as years_smoked
from recalled
