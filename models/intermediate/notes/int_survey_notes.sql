with samples as (
    select * from {{ ref('int_samples') }}
    where subgroup = 'all'
),

exclusions as (
    select * from {{ ref('int_exclusions') }}
),

strata as (
    select * from {{ ref('int_strata') }}
),

domains as (
    select * from {{ ref('int_domains') }}
    where subgroup = 'all'
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

share_draws as (
    select * from {{ ref('int_share_draws') }}
),

unusable as (
    select
        'error' as level,
        'survey ' || samples.survey_id as subject,
        'it has nothing to analyse in the study''s age groups' || coalesce(
            '; its rows were excluded as ' || string_agg(
                distinct exclusions.reason || ' (' || exclusions.respondents || ')', ', '
                order by exclusions.reason || ' (' || exclusions.respondents || ')'
            ),
            ''
        ) as problem,
        'Check its columns and their units, and age_groups in the study.' as remedy
    from samples
    left join exclusions using (survey_id, bmi_measure)
    anti join domains using (survey_id)
    group by samples.survey_id
),

lone_strata as (
    select
        survey_id,
        single_psu,
        list_sort(list(distinct stratum)) as strata
    from strata
    where units = 1 and single_psu <> 'certainty' and sampled_fraction < 1
    group by survey_id, single_psu
),

lone_units as (
    select
        case single_psu when 'fail' then 'error' else 'warning' end as level,
        'survey ' || survey_id as subject,
        format(
            'there is only a single PSU in {} of its strata ({}){}',
            len(strata),
            array_to_string(list_slice(strata, 1, 10), ', '),
            case single_psu
                when 'fail' then ''
                else '. Their variance is taken about the grand mean (single_psu = "adjust")'
            end
        ) as problem,
        case single_psu
            when 'fail' then 'Merge them with others, or set single_psu = "adjust".'
        end as remedy
    from lone_strata
),

fpc_faults as (
    select
        survey_id,
        stratum,
        case
            when least_fpc < greatest_fpc then 'varies within a stratum'
            when is_fpc_a_count and greatest_fpc < 1 then 'mixes fractions with counts'
            when is_fpc_a_count and greatest_fpc < units then 'is less than the number sampled'
        end as fault
    from strata
),

unsound_fpc as (
    select
        'error' as level,
        'survey ' || survey_id as subject,
        format('its fpc {}{}', fault, coalesce(', in stratum ' || min(nullif(stratum, '')), ''))
            as problem,
        'Give every stratum the number of PSUs in its population (of people, if there are no '
        || 'PSUs), or every stratum the fraction of them that was sampled.' as remedy
    from fpc_faults
    where fault is not null
    group by survey_id, fault
),

uncovered as (
    select
        'survey ' || samples.survey_id as subject,
        format(
            'there is no {} BMI for {}s in the age groups from {}, so the standardised '
            || 'prevalences, years lost and total deaths that need them cannot be estimated',
            samples.bmi_measure,
            sexes.sex,
            string_agg(age_groups.age_start, ', ' order by age_groups.age_start)
        ) as problem
    from samples
    cross join unnest(['female', 'male']) as sexes (sex)
    cross join age_groups
    anti join domains using ({{ key_columns('sample') }}, sex, age_start)
    anti join {{ ref('int_surveyed_domains') }} using ({{ key_columns('sample') }}, sex, age_start)
    group by {{ key_columns('sample', 'samples') }}, sexes.sex
),

small as (
    select
        'survey ' || survey_id as subject,
        format(
            '{} of its groups by measure, sex and age have fewer than 30 respondents (the '
            || 'smallest has {}), so results that use them are not reliable',
            count(*),
            min(respondents)
        ) as problem
    from domains
    where respondents < {{ least_respondents() }}
    group by survey_id
),

few_degrees as (
    select
        'survey ' || survey_id as subject,
        format(
            'its design has only {} degrees of freedom (PSUs minus strata), so its results are not '
            || 'reliable, and their intervals are wide and may still be too narrow',
            min(degrees_of_freedom)
        ) as problem
    from samples
    where degrees_of_freedom < {{ least_degrees_of_freedom() }}
    group by survey_id
),

often_empty as (
    select
        'survey ' || domains.survey_id as subject,
        format(
            '{} of its groups by measure, sex and age are so small that some draws pick nobody. '
            || 'Those draws repeat the estimate, so intervals that use them are too narrow',
            count(distinct domains.domain_id)
        ) as problem
    from share_draws
    inner join domains using (domain_id)
    where share_draws.is_empty
    group by domains.survey_id
),

-- Where the population's code leaves no doubt of its country, one note serves for many surveys.
borrowed as (
    select
        'note' as level,
        'survey ' || coalesce(samples.series_id, samples.survey_id) as subject,
        format(
            'its table is coarser than the analysis, so detail is borrowed, and intervals allow '
            || 'for the error in that. The pattern by age{}',
            case
                when borrowers.place_level = 'world' then ' is that of the world'
                when starts_with(samples.population, borrowers.place) then ' is that of its country'
                else concat(' for ' || samples.population, ' is that of ', borrowers.place)
            end
        ) as problem,
        case
            when borrowers.place_level = 'world'
                then 'If it lies in one country or region, name that, as in age_pattern = "USA".'
        end as remedy
    from samples
    inner join {{ source('raw', 'borrowers') }} as borrowers using (survey_id)
    where samples.is_borrowed and samples.rows_read is null
),

without_error as (
    select
        'survey ' || survey_id as subject,
        format(
            'its table of {} BMI lacks intervals and counts for some or all ages, so the results '
            || 'leave out sampling error at those ages',
            bmi_measure
        ) as problem
    from samples
    where not has_sampling_error
)

{{ notes_from([
    'unusable', 'lone_units', 'unsound_fpc', 'uncovered', 'small', 'few_degrees', 'often_empty',
    'borrowed', 'without_error'
]) }}
