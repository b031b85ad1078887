with domains as (
    select * from {{ ref('int_domains') }}
),

share_draws as (
    select * from {{ ref('int_share_draws') }}
    where draw = 0
),

bins as (
    select * from {{ ref('int_bmi_bins') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

samples as (
    select * from {{ ref('int_samples') }}
),

-- The cuts that only scenarios need would mean nothing to a reader.
classes as (
    select
        bmi_from,
        lead(bmi_from) over rising as bmi_below,
        bmi_bin + 1 as first_bin,
        lead(bmi_bin, 1, -1) over rising as last_bin
    from bins
    where not is_scenario_cut
    window rising as (order by bmi_bin)
)

select
    {{ key_columns('sample', 'domains') }},
    domains.sex,
    domains.age_start,
    classes.bmi_from,
    domains.age_end,
    classes.bmi_below,
    list_sum(list_slice(share_draws.shares, classes.first_bin, classes.last_bin)) as share,
    samples.input_kind,
    samples.is_borrowed,
    age_groups.standard_share,
    samples.population,
    samples.survey_year,
    samples.grouping
from domains
inner join share_draws using (domain_id)
inner join samples using ({{ key_columns('sample') }})
inner join age_groups using (age_start)
cross join classes
order by domains.domain_id, classes.first_bin
