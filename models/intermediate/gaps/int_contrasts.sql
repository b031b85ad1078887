with samples as (
    select * from {{ ref('int_samples') }}
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
),

described as (
    select
        samples.* replace (surveys.population as population),  -- noqa: AL09
        min(samples.survey_year) over own_series as first_year,
        lag(samples.survey_year) over (own_series order by samples.survey_year) as year_before,
        count(*) filter (where samples.subgroup <> 'all') over (
            partition by samples.survey_id, samples.bmi_measure, samples.grouping
        ) as subgroups
    from samples
    inner join surveys on samples.survey_id = surveys.survey_id
    window own_series as (
        partition by samples.series_id, surveys.population, samples.subgroup, samples.bmi_measure
    )
),

-- In a series, a survey is set against the year before and the first year.
pairs as (
    select
        own.*,
        baseline.survey_id as baseline_survey_id,
        baseline.subgroup as baseline_subgroup,
        baseline.input_kind as baseline_input_kind,
        baseline.is_borrowed as is_baseline_borrowed,
        case
            when own.survey_id = baseline.survey_id
                then
                    own.subgroup not in (baseline.subgroup, 'all')
                    and baseline.grouping in ('all', own.grouping)
                    and (
                        baseline.subgroup = 'all' or own.subgroups <= {{ most_paired_subgroups() }}
                    )
            when own.population is null and own.series_id is null then false
            when own.subgroup <> baseline.subgroup then false
            when own.series_id = baseline.series_id
                then baseline.survey_year in (own.first_year, own.year_before)
            when own.series_id is null and baseline.series_id is null then true
            else own.survey_year = baseline.survey_year and own.population is not null
        end as is_wanted
    from described as own
    inner join described as baseline
        on
            own.bmi_measure = baseline.bmi_measure
            and own.population is not distinct from baseline.population
)

select
    {{ key_columns('sample') }},
    baseline_survey_id,
    baseline_subgroup,
    {{ weaker_input_kind('input_kind', 'baseline_input_kind') }} as input_kind,
    is_borrowed or is_baseline_borrowed as is_borrowed
from pairs
where is_wanted
