with parts as (
    select * from {{ ref('int_all_parts') }}
),

bands as (
    select * from {{ ref('int_band_deaths') }}
)

-- A measure is the sum of each part's fraction times its amount. Its method says how:
--   count     as it stands;
--   share     divided by the sum of the amounts;
--   rate      per 100,000 person-years, standardised by age;
--   fraction  as it stands, within one sex and age group, and whether or not deaths are counted;
--   people    as a mean, where the fraction is the share of the people who are in a level.
-- An amount's basis says which of the source's figures it rests on, and so which errors it has.
{% for measure, method, amount in [
    ('attributable_fraction', 'fraction', 'parts.cause_share'),
    ('attributable_deaths', 'count', 'parts.deaths'),
    ('premature_deaths', 'count', 'parts.deaths * bands.premature_share'),
    ('attributable_yll', 'count', 'parts.deaths * bands.years_left'),
    ('share_of_deaths', 'share', 'parts.deaths'),
    ('standardized_rate', 'rate', 'parts.deaths'),
] %}
    select
        parts.part_id,
        '{{ measure }}' as measure,
        '{{ method }}' as method,
        'deaths' as basis,
        {{ amount }} as amount
    from parts
    left join bands using (period_id, sex, band_start, band_end)  -- noqa: ST11
    union all
{% endfor %}
select
    part_id,
    measure,
    'count' as method,
    basis,
    amount
from {{ ref('int_illness_amounts') }}

union all

-- A group's people are split among its parts, whose shares in a level are all the same.
select
    part_id,
    'share_of_people' as measure,
    'people' as method,
    'people' as basis,
    coalesce(exposure, 1) / count(*) over (partition by result_id, domain_id) as amount
from parts
where factor <> 'bmi' and schedule_id is not null
