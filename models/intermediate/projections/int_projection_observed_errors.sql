with cells as (
    select * from {{ ref('int_projection_cells') }}
    where sample = 'observed'
),

classes as (
    select unnest(['normal', 'overweight', 'obese1', 'obese2', 'obese']) as bmi_class
),

by_psu as (
    select
        cells.projection_id,
        cells.cycle,
        cells.sex,
        classes.bmi_class,
        cells.stratum,
        cells.psu,
        sum(cells.respondents) as respondents,
        sum(cells.weight) as weight,
        sum(cells.weight * starts_with(cells.category, classes.bmi_class)::integer) as in_class
    from cells
    cross join classes
    group by all
),

-- Taylor linearisation of a ratio. A PSU with nobody in the domain counts, with a score of 0.
scores as (
    select
        *,
        (in_class - weight * sum(in_class) over whole / sum(weight) over whole)
        / sum(weight) over whole as score
    from by_psu
    window whole as (partition by projection_id, cycle, sex, bmi_class)
),

strata as (
    select
        cycle,
        stratum,
        count(*) as units
    from {{ ref('int_projection_units') }}
    group by all
),

by_stratum as (
    select
        scores.projection_id,
        cycle,
        scores.sex,
        scores.bmi_class,
        sum(scores.respondents) as respondents,
        (strata.units * sum(power(scores.score, 2)) - power(sum(scores.score), 2))
        / (strata.units - 1) as variance
    from scores
    inner join strata using (cycle, stratum)
    group by scores.projection_id, cycle, scores.sex, scores.bmi_class, stratum, strata.units
)

select
    projection_id,
    cycle,
    sex,
    bmi_class,
    sum(respondents)::bigint as respondents,
    sqrt(sum(variance)) as standard_error
from by_stratum
group by all
