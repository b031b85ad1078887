-- What upgrade.py adds to an older warehouse. Each piece is used only where the file lacks it.
--   table NAME           the rows of a table. Tables are made in this order.
--   column [TABLE.]NAME  the value of a column, for the row `t`.
--   rows TABLE           which stored rows `t` are shown, if the table lacks a column.
--   macro NAME(...)      a macro that the other pieces call.
-- A table's name in braces stands for that table as it is shown so far.

-- macro marks_of(figure, inherited)
-- The marks of a row with the released flags. `inherited` has those of its samples and risk set.
concat_ws(
    ',',
    if(figure.is_borrowed, 'borrowed', null),
    if(contains(inherited, 'inferred'), 'inferred', null),
    if(contains(inherited, 'interpolated'), 'interpolated', null),
    if(contains(inherited, 'modelled'), 'modelled', null),
    if(figure.is_mortality_approximated, 'mortality_approximated', null),
    if(figure.is_mortality_borrowed, 'mortality_borrowed', null),
    if(figure.is_mortality_projected, 'mortality_projected', null),
    if(figure.year between 2020 and 2022 or contains(inherited, 'pandemic'), 'pandemic_year', null),
    if(contains(concat(inherited, figure.input_kind), 'published_table'), 'published_table', null),
    if(figure.is_risk_approximated, 'risk_approximated', null),
    if(figure.is_risk_extended, 'risk_extended', null),
    if(contains(concat(inherited, figure.bmi_measure), 'self_reported'), 'self_reported', null),
    if(figure.input_kind = 'simulated', 'simulated', null),
    if(not figure.is_reliable, 'unreliable', null)
)

-- macro pooled_marks(year, years_pooled)
-- The mark of a later year whose pooled years reach back into the pandemic.
if(year > 2022 and year - years_pooled + 1 <= 2022, 'pandemic_year', '')

-- column risk_sets.is_bias_controlled
-- A user's set has no description, even if it bears a name that a built-in set has since taken.
select shipped.is_bias_controlled::boolean
from {shipped_risk_sets} as shipped
where
    t.description is not null
    and t.risk_set in (shipped.risk_set, shipped.risk_set || '_interpolated')

-- == What only version 0.1 lacks ==

-- column surveys.is_modelled
starts_with(t.source, 'NCD-RisC') is true

-- column risk_sets.is_variant
t.risk_set in (select risk_set from {shipped_risk_sets} where is_variant = 'true')

-- column risk_sets.is_inferred
false

-- column risk_sets.is_by_cause
false

-- column notes.cause
rtrim(t.message, '.')

-- column is_mortality_projected
false

-- column is_risk_extended
false

-- column is_cost_illustrative
false

-- column population
-- A subgroup may have mortality of its own.
coalesce(
    (
        select any_value(years.population) from {stored}.life_expectancy_lost as years
        where years.survey_id = t.survey_id and years.subgroup = t.subgroup
    ),
    (select surveys.population from {stored}.surveys where surveys.survey_id = t.survey_id)
)

-- column grouping
if(t.subgroup = 'all', 'all', 'subgroup')

-- column life_expectancy_lost.is_reliable
coalesce(t.fewest_respondents >= 30, true)

-- column life_expectancy_differences.is_reliable
coalesce(t.fewest_respondents >= 30, true)

-- column annual_deaths_attributable.is_reliable
true

-- column annual_deaths_by_bmi.is_reliable
true

-- column life_expectancy_gap_summary.is_reliable
true

-- column is_reliable
not exists (
    from {stored}.life_expectancy_lost as years
    where
        years.survey_id = t.survey_id and years.subgroup = t.subgroup
        and years.bmi_measure = t.bmi_measure and years.fewest_respondents < 30
)

-- column attributable_death_totals.attributable_deaths_lower_95
t.lower_95

-- column attributable_death_totals.attributable_deaths_upper_95
t.upper_95

-- rows life_expectancy_gaps
-- A gap between two surveys of one population is a change, which life_expectancy_differences has.
t.population is distinct from
(select population from {stored}.surveys where surveys.survey_id = t.reference_survey_id)

-- rows life_expectancy_gaps_by_age
t.population is distinct from
(select population from {stored}.surveys where surveys.survey_id = t.reference_survey_id)

-- table burden
-- No limits were kept for the deaths of one sex.
with sexes as (
    select
        {result},
        sex,
        fsum(deaths) as deaths,
        fsum(attributable_deaths) as attributable_deaths
    from {attributable_deaths}
    group by all
)

select
    sexes.*,
    sexes.attributable_deaths / nullif(sexes.deaths, 0) as share_of_deaths,
    'nothing' as interval_includes,
    totals.population,
    totals.input_kind,
    columns('^is_')
from sexes
inner join {attributable_death_totals} as totals using ({result})
order by {result}, sex

-- table headline
with years as (
    select years.*, risk_sets.is_headline
    from {life_expectancy_lost} as years
    inner join {risk_sets} as risk_sets using (risk_set)
    where subgroup = 'all' and (is_headline or not is_variant)
    qualify age = min(age) over ()
),

best as (
    from years
    qualify row_number() over (
        partition by population, year
        order by
            is_headline desc,
            survey_id is distinct from (select reference_survey_id from {warehouse_info}),
            survey_id,
            list_position(['measured', 'corrected', 'self_reported'], bmi_measure)
    ) = 1
),

obesity as (
    from {prevalence}
    where is_age_standardized and bmi_at_least = 30
)

select
    years.*,
    years.lower_95 as years_lost_lower_95,
    years.upper_95 as years_lost_upper_95,
    burden.attributable_deaths,
    obesity.prevalence as obesity_prevalence,
    min(years_lost) over peers as years_lost_lowest,
    max(years_lost) over peers as years_lost_highest,
    min(attributable_deaths) over peers as attributable_deaths_lowest,
    max(attributable_deaths) over peers as attributable_deaths_highest,
    count(*) over peers as risk_sets_in_range
from years
semi join best using (survey_id, bmi_measure, year)
left join {burden} as burden using ({result}, sex)
left join obesity using (survey_id, subgroup, bmi_measure, sex)
window peers as (partition by years.population, year, sex)
qualify is_headline
order by years.population, year, sex

-- == What version 0.2 lacks too ==

-- column scenario_appraisals.follow_until
-- A policy's gains used to end with its last year.
t.until

-- column scenario_appraisals.health_discount_rate
t.discount_rate

-- column scenario_appraisals.bmi_trend
'level'

-- column scenario_appraisals.has_projected_people
false

-- column scenario_appraisals.illness_model
'direct'

-- column scenario_appraisals.lifetime_life_years
t.life_years_gained

-- column scenario_appraisals.lifetime_life_years_lower_95
t.life_years_gained_lower_95

-- column scenario_appraisals.lifetime_life_years_upper_95
t.life_years_gained_upper_95

-- column scenario_appraisals.net_cost
t.discounted_cost

-- column scenario_appraisals.is_dominant
t.discounted_cost < 0

-- column scenario_appraisals.marks
concat_ws(',', if(t.is_cost_illustrative, 'cost_illustrative', null), {marks_of}(t, concat(
    (
        select any_value(marks) from {samples} as samples
        where samples.survey_id = t.survey_id and samples.bmi_measure = t.bmi_measure
    ),
    (select marks from {risk_sets} as risk_sets where risk_sets.risk_set = t.risk_set)
)))

-- column scenario_years.marks
(
    select any_value(marks) from {scenario_appraisals} as sums
    where
        sums.scenario_id = t.scenario_id and sums.survey_id = t.survey_id
        and sums.subgroup = t.subgroup and sums.bmi_measure = t.bmi_measure
        and sums.year = t.year and sums.risk_set = t.risk_set
)

-- column surveys.is_forecast
false

-- column samples.marks
concat_ws(
    ',',
    if(t.is_borrowed, 'borrowed', null),
    if(t.survey_id in (select survey_id from {surveys} where is_modelled), 'modelled', null),
    if(t.input_kind = 'published_table', 'published_table', null),
    if(t.bmi_measure = 'self_reported', 'self_reported', null),
    if(t.input_kind = 'simulated', 'simulated', null)
)

-- column risk_sets.marks
concat_ws(
    ',',
    if(t.is_inferred, 'inferred', null),
    if(t.description like '%, interpolated onto the categories of Allison%', 'interpolated', null),
    if(t.is_risk_approximated, 'risk_approximated', null),
    if(t.is_simulated, 'simulated', null)
)

-- column headline.marks
{marks_of}(t, concat(
    (
        select any_value(marks) from {samples} as samples
        where samples.survey_id = t.survey_id and samples.bmi_measure = t.bmi_measure
    ),
    (select marks from {risk_sets} as risk_sets where risk_sets.risk_set = t.risk_set),
    (
        select any_value({pooled_marks}(years.year, years.years_pooled))
        from {life_expectancy_lost} as years
        where years.survey_id = t.survey_id and years.year = t.year
    )
))

-- table measures
from {shipped_measures}

-- table marks
from {shipped_marks}

-- table scenario_draws
select *, 0 as draw from {scenario_appraisals} where net_cost is not null

-- table places
with countries as (
    select population, region, nullif(subregion, region) as subregion from {populations}
),

regions as (
    select distinct region as place, region_level as place_level from {regional_burden}
),

populations as (
    select
        labels.value as place,
        labels.label as name,
        if(hmd.population is null, countries.population, hmd.iso_code) as iso_code,
        [countries.subregion, countries.region, if(countries.population is null, null, 'World')]
            as within
    from {labels} as labels
    left join countries on labels.value = countries.population
    left join {hmd_populations} as hmd on labels.value = hmd.population
    where labels.column_name = 'population'
),

places as (
    from populations
    union all by name
    select
        regions.*,
        place as name,
        [
            (select any_value(region) from countries where subregion = place),
            nullif('World', place)
        ] as within
    from regions
    anti join populations using (place)
)

select
    * replace (
        coalesce(place_level, if(iso_code is null, 'population', 'country')) as place_level
    ),
    list_filter(within, lambda name: list_contains(published, name))[1] as parent
from places
cross join (select list(place) as published from regions)
order by place

-- table estimates
with in_headline as (
    select distinct population, year, survey_id, 'all' as subgroup, bmi_measure from {headline}
),

-- The marks that a survey hands on. Those of one sample alone are in each row's own flags.
survey_marks as (
    select survey_id, replace(any_value(marks), 'self_reported', '') as marks
    from {samples}
    group by survey_id
),

period_marks as (
    select distinct survey_id, year, {pooled_marks}(year, years_pooled) as pooled_marks
    from {life_expectancy_lost}
),

scenario_marks as (
    select scenarios.scenario_id, string_agg(survey_marks.marks) as marks
    from {scenarios} as scenarios
    inner join {scenarios} as steps
        on list_contains(
            string_split(concat_ws('; ', scenarios.scenario_id, scenarios.combine), '; '),
            steps.scenario_id
        )
    inner join survey_marks on steps.distribution_of = survey_marks.survey_id
    group by scenarios.scenario_id
),

members as (
    select year, risk_set, survey_id, bmi_measure, unnest(['World', region, subregion]) as region
    from {attributable_death_totals} as totals
    inner join {populations} using (population)
    left join in_headline using (population, year, survey_id, subgroup, bmi_measure)
    where totals.subgroup = 'all' and not is_mortality_borrowed
    qualify
        in_headline.survey_id is not null
        or count(in_headline.survey_id) over (partition by population, year) = 0
),

regions as (
    select
        regions.* exclude (region, age),
        region as place,
        age as youngest_age,
        -- The countries were not kept, but the same ones have the same deaths.
        concat(populations, ' countries with ', deaths::float) as coverage,
        region_marks.marks as inherited
    from {regional_burden} as regions
    left join (
        select
            region,
            year,
            risk_set,
            string_agg(distinct concat(marks, bmi_measure, pooled_marks)) as marks
        from members
        inner join survey_marks using (survey_id)
        left join period_marks using (survey_id, year)
        group by all
    ) as region_marks using (region, year, risk_set)
),

-- A series has rows by age only in its latest year.
by_age as (
    select survey_id, year
    from {life_expectancy_lost}
    inner join {surveys} as surveys using (survey_id)
    qualify series_id is null or year = max(year) over (partition by series_id, surveys.population)
),

-- Each released table, with its measures under their own names.
deaths as (
    select *, 'both' as sex from {attributable_death_totals}
    union all by name
    from {burden}
    union all by name
    select *, 'both' as sex from {attributable_death_totals_by_cause}
    union all by name
    from {attributable_deaths_by_cause}
    union all by name
    select *, 'both' as sex from regions
    union all by name
    select
        * rename (
            lower_95 as attributable_deaths_lower_95, upper_95 as attributable_deaths_upper_95
        )
    from {attributable_deaths}
    semi join by_age using (survey_id, year)
    union all by name
    select
        * rename (
            deaths_averted as attributable_deaths,
            deaths_averted_lower_95 as attributable_deaths_lower_95,
            deaths_averted_upper_95 as attributable_deaths_upper_95,
            premature_deaths_averted as premature_deaths,
            premature_deaths_averted_lower_95 as premature_deaths_lower_95,
            premature_deaths_averted_upper_95 as premature_deaths_upper_95,
            yll_averted as attributable_yll,
            yll_averted_lower_95 as attributable_yll_lower_95,
            yll_averted_upper_95 as attributable_yll_upper_95,
            standardized_rate_averted as standardized_rate,
            standardized_rate_averted_lower_95 as standardized_rate_lower_95,
            standardized_rate_averted_upper_95 as standardized_rate_upper_95
        )
    from (
        select
            * rename (lower_95 as deaths_averted_lower_95, upper_95 as deaths_averted_upper_95),
            'both' as sex
        from {scenario_death_totals}
        union all by name
        select * exclude (age) from {scenario_impacts}
        qualify age = min(age) over (partition by scenario_id, {result}, sex)
    )
),

years as (
    from {life_expectancy_lost}
    union all by name
    from {life_expectancy_lost_by_cause}
    union all by name
    from {life_expectancy_lost_by_age}
    semi join by_age using (survey_id, year)
    union all by name
    select * rename (years_gained as years_lost) from {scenario_impacts}
    union all by name
    select
        *,
        youngest_age as age,
        unnest(['female', 'male']) as sex,
        unnest([years_lost_female, years_lost_male]) as years_lost,
        unnest([years_lost_female_lower_95, years_lost_male_lower_95]) as lower_95,
        unnest([years_lost_female_upper_95, years_lost_male_upper_95]) as upper_95
    from regions
),

figures as (
    from (select * exclude (lower_95, upper_95) from deaths) unpivot include nulls (
        (estimate, lower_95, upper_95) for measure in (
            (attributable_deaths, attributable_deaths_lower_95, attributable_deaths_upper_95)
            as attributable_deaths,
            (premature_deaths, premature_deaths_lower_95, premature_deaths_upper_95)
            as premature_deaths,
            (attributable_yll, attributable_yll_lower_95, attributable_yll_upper_95)
            as attributable_yll,
            (share_of_deaths, share_of_deaths_lower_95, share_of_deaths_upper_95)
            as share_of_deaths,
            (standardized_rate, standardized_rate_lower_95, standardized_rate_upper_95)
            as standardized_rate
        )
    )
    union all by name
    select * rename (years_lost as estimate), 'years_lost' as measure from years
),

keyed as (
    select
        figures.* replace (
            coalesce(figures.place, figures.population) as place,
            coalesce(figures.cause, 'all causes') as cause,
            case
                when figures.cause is null then figures.coverage
                when causes.has_risks then causes.icd10
                else risk_set
            end as coverage
        ),
        risk_sets.is_headline as is_headline_set,
        risk_sets.is_headline or not risk_sets.is_variant as is_in_range,
        is_in_range and risk_sets.is_bias_controlled as is_controlled,
        {marks_of}(
            figures,
            concat(
                figures.inherited, survey_marks.marks, pooled_marks, scenario_marks.marks,
                risk_sets.marks
            )
        ) as marks,
        figures.place is not null or in_headline.population is not null as is_best_sample
    from figures
    inner join {risk_sets} as risk_sets using (risk_set)
    left join {causes} as causes using (risk_set, cause)
    left join survey_marks using (survey_id)
    left join period_marks using (survey_id, year)
    left join scenario_marks using (scenario_id)
    left join in_headline using (year, survey_id, subgroup, bmi_measure)
    where estimate is not null
)

select
    *,
    'bmi' as factor,
    'all' as level,
    coalesce(min(estimate) filter (is_in_range) over peers, estimate) as lowest,
    coalesce(max(estimate) filter (is_in_range) over peers, estimate) as highest,
    min(estimate) filter (is_controlled) over peers as controlled_lowest,
    max(estimate) filter (is_controlled) over peers as controlled_highest,
    greatest(count(*) filter (is_in_range) over peers, 1) as risk_sets_in_range,
    is_best_sample and is_headline_set
    and scenario_id is null and age_start is null and cause = 'all causes'
    and (age is null or age = (select min(age) from {life_expectancy_lost})) as is_headline
from keyed
window peers as (
    partition by
        place, survey_id, subgroup, bmi_measure, year, scenario_id, sex, age, age_start, cause,
        measure, coverage
)
order by
    place, survey_id, subgroup, bmi_measure, year, risk_set, scenario_id nulls first, sex, age,
    age_start nulls first, cause, measure
