with samples as (
    select * from {{ ref('int_samples') }}
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
),

described as (
    select
        samples.* replace (surveys.population as population),  -- noqa: AL09
        min(samples.survey_year) over one_series as first_year,
        lag(samples.survey_year) over (one_series order by samples.survey_year) as year_before,
        count(*) filter (where samples.subgroup <> 'all') over (
            partition by samples.survey_id, samples.bmi_measure, samples.grouping
        ) as subgroups
    from samples
    inner join surveys on samples.survey_id = surveys.survey_id
    window one_series as (
        partition by samples.series_id, surveys.population, samples.subgroup, samples.bmi_measure
    )
),

-- In a series, each survey is compared with that of the year before and with that of the first
-- year.
pairs as (
    select
        subject.*,
        baseline.survey_id as baseline_survey_id,
        baseline.subgroup as baseline_subgroup,
        baseline.marks as baseline_marks,
        case
            when subject.survey_id = baseline.survey_id
                then
                    subject.subgroup not in (baseline.subgroup, 'all')
                    and baseline.grouping in ('all', subject.grouping)
                    and (
                        baseline.subgroup = 'all'
                        or subject.subgroups <= {{ most_paired_subgroups() }}
                    )
            when subject.population is null and subject.series_id is null then false
            when subject.subgroup <> baseline.subgroup then false
            when subject.series_id = baseline.series_id
                then baseline.survey_year in (subject.first_year, subject.year_before)
            when subject.series_id is null and baseline.series_id is null then true
            else subject.survey_year = baseline.survey_year and subject.population is not null
        end as is_wanted
    from described as subject
    inner join described as baseline
        on
            subject.bmi_measure = baseline.bmi_measure
            and subject.population is not distinct from baseline.population
)

select
    {{ key_columns('sample') }},
    baseline_survey_id,
    baseline_subgroup,
    {{ mark_columns('list_concat(marks, baseline_marks)', only=['input_kind', 'is_borrowed']) }}
from pairs
where is_wanted
