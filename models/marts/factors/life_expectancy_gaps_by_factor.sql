with gaps as (
    select * from {{ ref('int_factor_gaps') }}
),

-- The indirect estimate has no error of its own to draw. Smoking's years would vary only with
-- BMI's, and such a narrow interval would suggest false certainty.
figures as (
    select
        drawn.*,
        if(drawn.factor <> 'bmi' and list_contains(gaps.marks, 'indirect'), [], gaps.marks)
            as errors
    from {{ ref('int_factor_gap_figures') }} as drawn
    inner join gaps using (gap_id)
)

select
    gaps.reference_survey_id,
    {{ key_columns('result', 'gaps') }},
    gaps.sex,
    gaps.age,
    figures.factor,
    gaps.population,
    gaps.comparison_year,
    gaps.reference_bmi_measure,
    gaps.gap_years,
    {{ figure('figures.years_explained', marks='figures.errors') }},
    case when gaps.gap_years > 0 then figures.years_explained / gaps.gap_years end
        as share_explained,
    gaps.is_in_summary,
    {{ marks_as_text('gaps.marks') }} as marks,
    {{ mark_column('figures.errors', 'interval_includes') }},
    gaps.survey_year,
    gaps.grouping
from gaps
inner join figures using (gap_id)
order by gaps.gap_id, figures.factor <> 'bmi', figures.factor = 'unexplained'
