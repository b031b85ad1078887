-- Only risks that were typed in or interpolated are checked. A slope that is extrapolated to a BMI
-- of 60 may rightly exceed these limits.
with categories as (
    select
        *,
        cause is null as is_for_all_causes
    from {{ ref('stg_relative_risks') }}
    where not is_risk_approximated or ends_with(risk_set, '_interpolated')
),

-- The large studies find 2 to 3 at a BMI of 40, and about 6 at 55 to 60. Diabetes goes higher.
too_high as (
    select
        'risks_too_high' as check_name,
        'risk set ' || risk_set as subject,
        format(
            'it has a relative risk of {:.3g}, far above any that is known for BMI and death',
            max(relative_risk)
        ) as problem,
        'If its risks are percentages, give them as ratios: 1.45 for 45% more.' as remedy
    from categories
    where relative_risk > if(bmi_from >= 40, 10, 5) * if(is_for_all_causes, 1, 4)
    group by risk_set
),

-- Against normal weight nothing is below 0.7, and against the underweight little is below 0.5.
too_low as (
    select
        'risks_too_low' as check_name,
        'risk set ' || risk_set as subject,
        format(
            'it has a relative risk of {:.3g}, far below any that is known for BMI and death',
            min(relative_risk)
        ) as problem,
        'If its risks are logs or excesses, give them as ratios: 1.45 for 45% more.' as remedy
    from categories
    where relative_risk < 0.4
    group by risk_set
),

-- Even among the old, the heaviest have no less than 0.8 of the risk at a BMI of 24.
upside_down as (
    select
        'risks_inverted' as check_name,
        'risk set ' || heaviest.risk_set as subject,
        'its heaviest category has under 0.75 of the risk at a BMI of 24, so its ratios seem to be '
        || 'upside down' as problem,
        'Give each category''s risk over that of the reference category.' as remedy
    from categories as heaviest
    inner join categories as normal on heaviest.schedule_id = normal.schedule_id
    where
        heaviest.bmi_below is null
        and coalesce(normal.bmi_from, 0) <= 24
        and normal.bmi_below > 24
        and heaviest.relative_risk < 0.75 * normal.relative_risk
)

{{ notes_from(['too_high', 'too_low', 'upside_down']) }}
