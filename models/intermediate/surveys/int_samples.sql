with raw_samples as (
    select * from {{ source('raw', 'samples') }}
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
    where history_for is null
),

domains as (
    select * from {{ ref('int_domains') }}
),

shares as (
    select * from {{ ref('stg_published_shares') }}
),

published_ages as (
    select * from {{ ref('int_published_ages') }}
),

subgroup_populations as (
    select distinct
        survey_id,
        subgroup,
        population
    from {{ ref('stg_mortality_periods') }}
),

study as (
    select * from {{ source('raw', 'study') }}
),

bins as (
    select * from {{ ref('int_bmi_bins') }}
    where not is_scenario_cut
),

measures as (
    select
        survey_id,
        rows_read,
        is_correctable,
        unnest(
            case when is_correctable then [bmi_measure, 'corrected'] else [bmi_measure] end
        ) as bmi_measure
    from raw_samples
),

corrected as (
    select
        survey_id,
        bmi_measure
    from measures
    where is_correctable and bmi_measure = 'corrected'
),

used as (
    select
        {{ key_columns('sample') }},
        sum(respondents)::bigint as respondents,
        max(degrees_of_freedom) as degrees_of_freedom
    from domains
    group by {{ key_columns('sample') }}
),

offered as (
    select
        survey_id,
        'all' as subgroup,
        bmi_measure,
        rows_read
    from measures

    union all

    select
        {{ key_columns('sample') }},
        null as rows_read
    from used
    where subgroup <> 'all'
),

spans as (
    select
        band_id,
        max(age_start) as last_start,
        min(age_end) as first_end
    from published_ages
    where age_start is not null
    group by band_id
),

-- A band needs no borrowed detail if it lies within one age group and has every cut.
bands as (
    select
        shares.survey_id,
        shares.bmi_measure,
        bool_or(shares.lower_95 < shares.upper_95 or shares.respondents > 0) is true
            as has_sampling_error,
        bool_or(
            shares.age_start < spans.last_start or coalesce(shares.age_end > spans.first_end, true)
        )
        or not list_has_all(list(shares.bmi_from), (select list(bins.bmi_from) from bins))
            as is_borrowed
    from shares
    inner join spans on shares.band_id = spans.band_id
    group by shares.survey_id, shares.bmi_measure, shares.band_id
),

published as (
    select
        survey_id,
        bmi_measure,
        bool_or(is_borrowed) as is_borrowed,
        bool_and(has_sampling_error) as has_sampling_error
    from bands
    group by survey_id, bmi_measure

    union all

    -- Respondents who have only a class of BMI borrow the shape within it, as a table does.
    select
        raw_samples.survey_id,
        raw_samples.bmi_measure,
        not list_has_all(surveys.bmi_cuts, (select list(bins.bmi_from) from bins)) as is_borrowed,
        true as has_sampling_error
    from raw_samples
    inner join surveys on raw_samples.survey_id = surveys.survey_id
    where surveys.bmi_cuts is not null
)

select
    {{ key_columns('sample', 'offered') }},
    surveys.input_kind,
    offered.rows_read,
    coalesce(used.respondents, case when offered.rows_read > 0 then 0 end) as respondents,
    coalesce(published.is_borrowed, false) as is_borrowed,
    published.has_sampling_error is not false
    or (surveys.forecast_from is not null and study.bmi_trend = 'forecast') as has_sampling_error,
    used.degrees_of_freedom,
    coalesce(subgroup_populations.population, surveys.population) as population,
    surveys.series_id,
    surveys.survey_year,
    surveys.is_reference,
    case when corrected.survey_id is not null then surveys.correction_error end as correction_error,
    {{ grouping_column('offered') }},
    {{ marks_where({
        'simulated': "surveys.input_kind = 'simulated'",
        'published_table': "surveys.input_kind = 'published_table'",
        'modelled': 'surveys.is_modelled',
        'self_reported': "offered.bmi_measure = 'self_reported'",
        'borrowed': 'published.is_borrowed',
        'forecast': 'surveys.forecast_from is not null',
        '_forecast_error':
            "surveys.forecast_from is not null and study.bmi_trend <> 'level' and study.draws > 0",
        '_borrowing_error': 'published.is_borrowed and study.draws > 0',
        '_correction_error': 'corrected.survey_id is not null and study.draws > 0',
        '_sampling_error': 'published.has_sampling_error is not false and study.draws > 0',
    }) }} as marks
from offered
cross join study
inner join surveys using (survey_id)
left join used using ({{ key_columns('sample') }})
left join corrected using (survey_id, bmi_measure)
left join subgroup_populations using (survey_id, subgroup)
left join published
    on
        coalesce(surveys.forecast_from, offered.survey_id) = published.survey_id
        and offered.bmi_measure = published.bmi_measure
