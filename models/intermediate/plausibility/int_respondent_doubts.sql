with samples as (
    select * from {{ ref('stg_sample_options') }}
),

profiles as (
    select
        'survey ' || samples.survey_id as subject,
        samples.bmi_measure,
        survey_profiles.*  -- noqa: AM04
    from {{ ref('int_survey_profiles') }} as survey_profiles
    inner join samples on survey_profiles.sample_id = samples.sample_id

    union all by name

    select
        'cohort ' || cohort_id as subject,
        *
    from {{ ref('int_cohort_profiles') }}
),

totals as (
    select
        subject,
        bmi_measure,
        sum(people) as adults,
        sum(people * is_weight_due::integer) as due_a_weight,
        sum(people * (is_weight_due and not has_weight)::integer) as unweighted,
        sum(people * (is_pregnant and is_female)::integer) as pregnant_women,
        sum(people * (is_pregnant and not is_female)::integer) as pregnant_men,
        least(sum(heights * is_female::integer), sum(heights * (not is_female)::integer))
            as fewest_heights,
        sum(summed_height_cm) filter (where is_female) / sum(heights) filter (where is_female)
            as women_cm,
        sum(summed_height_cm) filter (where not is_female)
        / sum(heights) filter (where not is_female) as men_cm,
        sum(people * (whole_bmi between 5 and 13)::integer) as under_14,
        sum(people * (whole_bmi between 14 and 16)::integer) as from_14_to_17,
        sum(people * (whole_bmi between 40 and 49)::integer) as from_40_to_50,
        sum(people * (whole_bmi >= 50)::integer) as from_50,
        sum(people * (whole_bmi is not null)::integer) as with_bmi
    from profiles
    group by subject, bmi_measure
),

-- Those outside a subsample have no weight by design, but then they have no BMI either.
-- A cohort is only warned: NHIS gives no weight to the many who could not be linked to deaths.
unweighted as (
    select
        case when starts_with(subject, 'survey') then 'missing_weights' end as check_name,
        subject,
        format(
            '{:.0f}% of those with a BMI have no survey weight, or one of 0, and are left out',
            100 * unweighted / due_a_weight
        ) as problem,
        'If they differ from the rest, the results are biased. Check survey_weight.' as remedy
    from totals
    where unweighted >= 0.2 * due_a_weight and unweighted > 0
),

-- Men are some 12 cm taller everywhere. With 20 of each, chance moves that by about 2 cm.
tall_women as (
    select
        'sexes_swapped' as check_name,
        subject,
        format(
            'its women average {:.0f} cm and its men {:.0f} cm, so the sexes seem to be swapped',
            women_cm, men_cm
        ) as problem,
        'Check female and male under codes.' as remedy
    from totals
    where women_cm > men_cm + 4 and fewest_heights >= 20
),

-- One or two could be slips of the pen.
pregnant_men as (
    select
        'sexes_swapped' as check_name,
        subject,
        format(
            '{:,} of its men and {:,} of its women are pregnant, so the sexes seem to be swapped',
            pregnant_men, pregnant_women
        ) as problem,
        'Check female, male and pregnant under codes.' as remedy
    from totals
    where pregnant_men > greatest(pregnant_women, 2)
),

-- Pounds read as kilograms multiply a BMI by 2.2. A real distribution thins out: the US has a
-- quarter as many people at BMI 50 and over as at 40-49.
pounds as (
    select
        'mixed_units' as check_name,
        subject,
        format(
            '{:.0f}% of its adults have a BMI of 50 or more, so some weights seem to be in pounds',
            100 * from_50 / with_bmi
        ) as problem,
        'Give every weight in one unit.' as remedy
    from totals
    where from_50 >= greatest(10, 0.01 * with_bmi, 0.5 * from_40_to_50)
),

-- The low tail swells in the same way if kilograms are read as pounds, or stones as kilograms.
too_light as (
    select
        'mixed_units' as check_name,
        subject,
        format(
            '{:.0f}% of its adults have a BMI under 14, so some weights seem to be in a larger '
            || 'unit than the rest, such as kilograms among pounds',
            100 * under_14 / with_bmi
        ) as problem,
        'Give every weight in one unit.' as remedy
    from totals
    where under_14 >= greatest(10, 0.01 * with_bmi, 0.5 * from_14_to_17)
),

odd_values as (
    select
        subject,
        bmi_measure,
        case odd_measure
            when 1 then format('an age of {:g}', odd_value)
            when 2 then format('a height of {:g} cm ({:.0f} in)', odd_value, odd_value / 2.54)
            when 3 then format('a weight of {:g} kg ({:.0f} lb)', odd_value, odd_value / 0.45359237)
            when 4 then format('a BMI of {:g}', odd_value)
            else format('a survey weight of {:.0f}', odd_value)
        end as in_words,
        sum(people) as people
    from profiles
    where odd_measure is not null
    group by subject, bmi_measure, odd_measure, odd_value
),

-- Real extreme values are scattered, so one that is shared by 1 in 200 people is probably a code.
piles as (
    select
        'code_for_no_answer' as check_name,
        odd_values.subject,
        format(
            '{:,} of its adults have {}, which looks like a code for no answer',
            odd_values.people, odd_values.in_words
        ) as problem,
        'If it is, declare it under missing.' as remedy
    from odd_values
    inner join totals
        on
            odd_values.subject = totals.subject
            and odd_values.bmi_measure is not distinct from totals.bmi_measure
    where odd_values.people >= greatest(3, 0.005 * totals.adults)
)

{{ notes_from(['unweighted', 'tall_women', 'pregnant_men', 'pounds', 'too_light', 'piles']) }}
