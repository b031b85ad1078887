with members as (
    select * from {{ ref('int_members') }}
),

parts as (
    select * from {{ ref('int_all_parts') }}
),

scales as (
    select * from {{ ref('int_rate_scales') }}
    where draw = 0
),

results as (
    select * from {{ ref('int_all_results') }}
),

regions as (
    select * from {{ ref('int_regions') }}
),

comparisons as (
    select * from {{ ref('int_comparisons') }}
),

summed as (
    select
        members.total_id,
        members.result_id,
        members.sex,
        members.age,
        members.age_start,
        members.cause,
        case when members.age_start is not null then max(parts.age_end) end as age_end,
        fsum(parts.deaths * coalesce(scales.rate_scale, 1)) as deaths,
        fsum(parts.exposure * parts.cause_share) as exposure,
        min(parts.respondents) as fewest_respondents,
        count(parts.fraction_id) > 0 as has_risks,
        bool_or(parts.has_deaths) as has_deaths,
        count(distinct parts.result_id) as results_summed,
        max(parts.causes_years) as causes_years,
        {{ marks_of_all('parts.marks') }} as marks
    from members
    inner join parts on members.part_id = parts.part_id
    left join scales on parts.fraction_id = scales.fraction_id
    group by
        members.total_id, members.result_id, members.sex, members.age, members.age_start,
        members.cause
),

-- The years of one age group or cause come from the whole life table, and so have its marks.
wholes as (
    select * from summed
    where age is not null and age_start is null and cause = 'all causes'
),

results_and_regions as (
    select
        * exclude (
            is_spare, is_mortality_borrowed, set_position, bmi_result_id, factor_result_id,
            reference_bmi_result_ids
        ),
        population as place
    from results
    union all by name
    select * exclude (member_result_ids, populations, place_level) from regions
),

in_gaps as (
    select survey_id from comparisons
    union distinct
    select reference_survey_id from comparisons
)

select
    summed.* exclude (marks, results_summed),  -- noqa: RF02
    results_and_regions.* exclude (result_id, marks),  -- noqa: AM04, RF02
    wholes.total_id as whole_total_id,
    list_concat(results_and_regions.marks, coalesce(wholes.marks, summed.marks), {{ marks_where({
        'some_diseases': 'summed.results_summed < len(regions.member_result_ids)',
    }) }}) as marks,
    -- Differences, ranks, gaps and gaps by age are all formed from the draws of years lost.
    summed.age is not null and summed.cause = 'all causes'
    and results_and_regions.survey_id is not null
    and (
        summed.age_start is null
        or (results_and_regions.factor = 'bmi' and results_and_regions.survey_id in (from in_gaps))
    ) as keeps_draws
from summed
inner join results_and_regions using (result_id)
left join regions using (result_id)
left join wholes using (result_id, sex, age)
