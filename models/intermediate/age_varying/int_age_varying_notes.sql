with members as (
    select * from {{ ref('int_age_varying_members') }}
),

options as (
    select * from {{ source('raw', 'age_varying_options') }}
),

sample_groups as (
    select
        *,
        trim(replace(race, 'all', '') || case sex when 'male' then ' men' else ' women' end) as who
    from {{ ref('int_age_varying_groups') }}
),

fits as (
    select
        fits.*,
        sample_groups.cohort_id,
        sample_groups.who,
        sample_groups.has_standard_deaths
    from {{ ref('int_age_varying_fits') }} as fits
    inner join sample_groups using (group_id)
),

totals as (
    select * from {{ ref('int_age_varying_estimates') }}
    where quantity = 'fraction' and is_chosen and bmi_from is null
),

-- Groups that have all that a total needs: three classes' prevalence, ratios and standard deaths.
without_totals as (
    select
        fits.cohort_id,
        fits.who
    from fits
    anti join totals using (group_id)
    where fits.has_standard_deaths and fits.failure is null and fits.model <> 'hapc'
    group by fits.cohort_id, fits.who
    having count(*) filter (where fits.model like 'hapc%') = 3 and count(*) > 3
),

left_out as (
    select
        cohort_id,
        left_out_because,
        count(*) as people
    from members
    where left_out_because is not null
    group by cohort_id, left_out_because
),

covariates as (
    {% for name in ['education', 'marital_status', 'income', 'region'] %}
        select
            cohort_id,
            '{{ name }}' as covariate
        from members
        group by cohort_id
        having count({{ name }}) = 0
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

failed_fits as (
    select
        'cohort ' || cohort_id as subject,
        format(
            'for {}, there are no results from the age-varying model {}: {}',
            who,
            string_agg(model, ' or ' order by model),
            failure
        ) as problem
    from fits
    where failure is not null
    group by cohort_id, who, failure
),

nobody_suits as (
    select
        'cohort ' || options.cohort_id as subject,
        'none of its people can be used in the age-varying models, which need a BMI of 18.5 or '
        || 'more, a year of survey and an age that is not top-coded' as problem
    from options
    anti join sample_groups using (cohort_id)
),

without_standard_deaths as (
    select
        'cohort ' || cohort_id as subject,
        format(
            'it has no standard deaths for {}, so their attributable fractions have no totals',
            string_agg(who, ', ' order by group_id)
        ) as problem,
        'Give theirs in standard_deaths (with no race, as all), or set '
        || 'standard_deaths_population.' as remedy
    from sample_groups
    where not has_standard_deaths
    group by cohort_id
),

shares_over_one as (
    select
        'cohort ' || cohort_id as subject,
        format(
            'for {}, the fitted shares of the BMI classes add up to over 1 in the standard year, '
            || 'so total fractions cannot be estimated',
            who
        ) as problem,
        'Choose a standard_year nearer to the surveys.' as remedy
    from without_totals
),

unsupported as (
    select
        'cohort ' || cohort_id as subject,
        format(
            'the data cannot support {} of its {} totals in cohort_attributable_fractions',
            count(caution),
            count(*)
        ) as problem,
        'See is_reliable and caution there before you quote one.' as remedy
    from totals
    group by cohort_id
    having count(caution) > 0
),

several_maxima as (
    select
        'cohort ' || cohort_id as subject,
        'with time counted from birth, the survival likelihood can have several maxima of similar '
        || 'height' as problem,
        'Compare the results with those of time_scale = "since_40".' as remedy
    from options
    where time_origin = 0
),

deathless_terms as (
    select
        'note' as level,
        'cohort ' || cohort_id as subject,
        format(
            'for {}, nobody died in {}, so the age-varying models have no coefficient for that '
            || 'group',
            who,
            array_to_string(deathless_terms, ', ')
        ) as problem
    from fits
    where model = 'interaction' and len(deathless_terms) > 0
),

people_left_out as (
    select
        'note' as level,
        'cohort ' || cohort_id as subject,
        'the age-varying survival models leave out: '
        || string_agg(format('{:,} ({})', people, left_out_because), ', ' order by left_out_because)
            as problem
    from left_out
    group by cohort_id
),

covariates_lacking as (
    select
        'note' as level,
        'cohort ' || cohort_id as subject,
        format(
            'the age-varying survival models do not adjust for {}, which the cohort lacks',
            string_agg(covariate, ', ' order by covariate)
        ) as problem
    from covariates
    group by cohort_id
)

{{ notes_from([
    'failed_fits', 'nobody_suits', 'without_standard_deaths', 'shares_over_one', 'unsupported',
    'several_maxima', 'deathless_terms', 'people_left_out', 'covariates_lacking'
]) }}
