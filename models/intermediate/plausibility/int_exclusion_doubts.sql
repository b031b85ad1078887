with tallies as (
    select * from {{ ref('int_tallies') }}
    where replicate = 0
),

-- The raw samples omit corrected BMI, whose exclusions would only repeat those of the self-reports.
samples as (
    select * from {{ source('raw', 'samples') }}
),

counts as (
    select
        'survey ' || tallies.survey_id as subject,
        tallies.bmi_measure,
        tallies.exclusion_reason,
        tallies.respondents as people
    from tallies
    semi join samples using (survey_id, bmi_measure)

    union all by name

    select
        'cohort ' || cohort_id as subject,
        exclusion_reason,
        people
    from {{ ref('int_cohort_outcomes') }}
),

-- Exclusions by filter or age are the study's own choice, so they are not checked.
-- int_respondent_doubts checks for missing weights.
shares as (
    select
        subject,
        exclusion_reason,
        sum(people) as excluded,
        sum(people) / sum(sum(people)) over (partition by subject, bmi_measure) as share
    from counts
    where
        coalesce(exclusion_reason, '') not in (
            'filtered_out', 'outside_age_groups', 'under_20', 'missing_weight', 'zero_weight'
        )
    group by subject, bmi_measure, exclusion_reason
),

-- Even a good survey may lack a tenth of its BMIs, but under 1% of its values are impossible.
many_left_out as (
    select
        case exclusion_reason when 'impossible_height_or_weight' then 'impossible_values' end
            as check_name,
        subject,
        format('{:.0f}% of its respondents are left out as {}', 100 * max(share), exclusion_reason)
            as problem,
        'If they differ from the rest, the results are biased. Check its columns, codes and units.'
            as remedy
    from shares
    where
        exclusion_reason not in ('ever_smoker', 'ended_in_first_years')
        and excluded >= 5
        and share >= case
            when exclusion_reason in ('impossible_height_or_weight', 'bmi_out_of_range') then 0.05
            else 0.2
        end
    group by subject, exclusion_reason
)

{{ notes_from(['many_left_out']) }}
