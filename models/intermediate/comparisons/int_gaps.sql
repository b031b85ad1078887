with comparisons as (
    select * from {{ ref('int_comparisons') }}
),

years_lost as (
    select * from {{ ref('int_years_lost') }}
    where scenario_id is null and subgroup = 'all'
),

paired as (
    select
        other.total_id,
        reference.total_id as reference_total_id,
        {{ key_columns('sample', 'comparisons') }},
        comparisons.reference_survey_id,
        comparisons.reference_bmi_measure,
        comparisons.year,
        comparisons.comparison_year,
        other.risk_set,
        other.sex,
        other.age,
        other.population,
        other.survey_year,
        other.grouping,
        other.life_expectancy - reference.life_expectancy as gap_years,
        {{ marks_of_pair('other.marks', 'reference.marks') }} as marks
    from comparisons
    inner join years_lost as other
        on
            comparisons.survey_id = other.survey_id
            and comparisons.bmi_measure = other.bmi_measure
            and comparisons.comparison_year = other.year
    inner join years_lost as reference
        on
            comparisons.reference_survey_id = reference.survey_id
            and comparisons.reference_bmi_measure = reference.bmi_measure
            and comparisons.year = reference.year
            and other.risk_set = reference.risk_set
            and other.sex = reference.sex
            and other.age = reference.age
)

-- The average takes each longer-lived population once, by its best measure of BMI.
select
    *,
    dense_rank() over (order by reference_survey_id, year, risk_set, sex, age)::integer
        as summary_id,
    gap_years > 0 and row_number() over (
        partition by population, reference_survey_id, year, risk_set, sex, age
        order by
            {{ measure_rank('bmi_measure') }},
            abs(year - comparison_year),
            survey_id
    ) = 1 as is_in_summary
from paired
