with fits as (
    select
        *,
        format('the model {} for the sample {}', model, sample) as fit
    from {{ ref('int_cohort_fits') }}
),

people as (
    select * from {{ ref('int_cohort_people') }}
),

cohorts as (
    select * from {{ source('raw', 'cohorts') }}
),

years_lost as (
    select * from {{ ref('int_cohort_years_lost') }}
),

failures as (
    select
        'cohort ' || cohort_id as subject,
        format('{} is not published: {}', fit, failure) as problem
    from fits
    where failure is not null
),

caveats as (
    select
        'cohort ' || cohort_id as subject,
        format('in {}, {}', fit, array_to_string(caveats, '; ')) as problem
    from fits
    where len(caveats) > 0
),

nobody as (
    select
        'error' as level,
        'cohort ' || cohort_id as subject,
        format(
            'none of its {:,} rows can be used; the commonest reason is {}',
            count(*), mode(exclusion_reason order by exclusion_reason)
        ) as problem,
        'Check its columns, codes and bmi_range.' as remedy
    from people
    group by cohort_id
    having count(exclusion_reason) = count(*)
),

single_psus as (
    select
        case single_psu when 'fail' then 'error' when 'adjust' then 'warning' else 'note' end
            as level,
        'cohort ' || cohort_id as subject,
        format(
            'these strata have a single PSU: {}{}',
            array_to_string(list_sort(list(distinct stratum))[:10], ', ')
            || case when count(distinct stratum) > 10 then ' and more' else '' end,
            case single_psu
                when 'fail' then ''
                when 'adjust' then '. Each is centred at the overall mean, which is conservative'
                else '. They add no variance'
            end
        ) as problem,
        case single_psu
            when 'fail' then 'Merge them with others, or set single_psu = "adjust".'
        end as remedy
    from people
    where stratum_psus = 1
    group by cohort_id, single_psu
),

-- NHANES has true values of over 100, but in other sources they are likelier to be codes.
high_bmi as (
    select
        case when cohorts.release is null and max(people.bmi) >= 95 then 'warning' else 'note' end
            as level,
        'cohort ' || cohort_id as subject,
        format(
            'the model for years of life lost includes {:,} people with a BMI above {:g}, up to '
            || '{:g}',
            count(*), cohorts.bmi_max, max(people.bmi)
        ) as problem,
        'If those values are codes for no answer, declare them as missing or set '
        || 'bmi_range.' as remedy
    from people
    inner join cohorts using (cohort_id)
    where
        cohorts.life_table_source is not null
        and people.exclusion_reason = 'bmi_out_of_range'
        and people.bmi > cohorts.bmi_max
        and people.bmi <= cohorts.years_lost_bmi_max
    group by cohort_id, cohorts.bmi_max, cohorts.release
),

uncovered as (
    select
        'cohort ' || cohort_id as subject,
        format(
            'years of life lost cannot be estimated for the sample {}_{}{}',
            race, sex, case
                when bool_or(bmi = 24) then ', as its BMIs do not span 24, the reference'
                else format(
                    ' at BMI {}, which is outside the range of BMI in the sample',
                    string_agg(distinct bmi, ', ' order by bmi)
                )
            end
        ) as problem
    from years_lost
    where not is_covered
    group by cohort_id, race, sex
),

sparse as (
    select
        'note' as level,
        'cohort ' || cohort_id as subject,
        format(
            'the sample {}_{} has too few people for a cubic in age at BMI {}, so their shares '
            || 'follow a simpler curve',
            race, sex, sparse_windows
        ) as problem
    from years_lost
    where sparse_windows is not null
)

{{ notes_from([
    'failures', 'caveats', 'nobody', 'single_psus', 'high_bmi', 'uncovered', 'sparse'
]) }}
