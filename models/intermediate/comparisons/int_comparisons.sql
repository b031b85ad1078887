with samples as (
    select * from {{ ref('int_samples') }}
    where subgroup = 'all'
),

periods as (
    select * from {{ ref('stg_mortality_periods') }}
    where subgroup = 'all'
),

measures as (
    select
        *,
        {{ measure_stood_for() }} as stands_for
    from samples
),

surveys as (
    select distinct
        samples.survey_id,
        samples.series_id,
        samples.survey_year,
        samples.population,
        samples.is_reference,
        periods.year
    from samples
    inner join periods on samples.survey_id = periods.survey_id
),

-- A survey of a series is compared with the reference only in its own year. Any other survey is
-- compared in every year that it shares with the reference or, if it shares none, in the latest
-- year of each.
year_pairs as (
    select
        other.survey_id,
        reference.survey_id as reference_survey_id,
        reference.year,
        other.year as comparison_year,
        abs(other.survey_year - reference.survey_year) as years_apart
    from surveys as reference
    inner join surveys as other on reference.population <> other.population
    where reference.is_reference and (other.series_id is null or other.year = reference.year)
    qualify {{ is_paired_year('other.year', 'reference.year', 'other.survey_id') }}
)

select
    {{ key_columns('sample', 'other') }},
    year_pairs.reference_survey_id,
    reference.bmi_measure as reference_bmi_measure,
    year_pairs.year,
    year_pairs.comparison_year
from year_pairs
inner join measures as other on year_pairs.survey_id = other.survey_id
inner join measures as reference
    on
        year_pairs.reference_survey_id = reference.survey_id
        and (other.bmi_measure = reference.bmi_measure or other.stands_for = reference.stands_for)
qualify row_number() over (
    partition by {{ key_columns('sample', 'other') }}, year_pairs.year
    order by
        year_pairs.years_apart asc,
        reference.survey_year desc,
        other.bmi_measure = reference.bmi_measure desc
) = 1
