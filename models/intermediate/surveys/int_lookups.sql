with ages as (
    select * from {{ ref('int_ages') }}
),

edges as (
    select bmi_from as edge
    from {{ ref('int_bmi_bins') }}
    where bmi_from is not null
),

-- Each tenth of a BMI unit lies in one bin, unless a bin's edge falls inside it. The last tenth
-- stands for BMI 100 and over.
tenths as (
    select
        numbers.tenth,
        count(*) filter (where edges.edge <= numbers.tenth / 10)::integer as lowest_bin,
        count(*) filter (where edges.edge < (numbers.tenth + 1) / 10 or numbers.tenth = 1000)
            as highest_bin
    from range(1001) as numbers (tenth)
    cross join edges
    group by numbers.tenth
)

select
    (select list_resize(list(ages.age_start order by ages.age), 111) from ages) as age_starts,
    (select list(edges.edge order by edges.edge) from edges) as bmi_edges,
    list(case when lowest_bin = highest_bin then lowest_bin end order by tenth) as bins_by_tenth
from tenths
