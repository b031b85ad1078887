"""Each part of the methods section, as sentences. One that does not apply yields none."""

from collections.abc import Iterator

from lifegap.ingest.errors import joined, listed
from lifegap.ingest.mortality.years import spans
from lifegap.methods import bmi, causes, cohorts, factors, policies
from lifegap.methods.study import Study, named
from lifegap.report.estimates import TOTALS
from lifegap.report.risks import fallback_sentence
from lifegap.report.wording import STANDARDS, ages, bmi_range, with_article
from lifegap.results.marks import errors_included


def _mortality(study: Study) -> Iterator[str]:
    if "years_lost" not in study.db.measures:
        return
    used = study.db.rows("select distinct population, year, years_pooled from life_expectancy_lost")
    names = named(sorted({with_article(study.db.place_name(code)) for code in used["population"]}))
    files = study.db.files.query("format == 'mortality_table'")["path"]
    sources = [
        *study.publishers("deaths"),
        *([f"our tables ({listed(files, 4)})"] * bool(len(files))),
    ]
    yield f"Deaths were those of {names}, in {spans(sorted(set(used['year'])))}."
    yield f"Data on deaths came from {joined(sources)}."
    if (pooled := used["years_pooled"].max()) > 1:
        yield f"Rates pool up to {pooled} years, ending in the year named."
    yield f"Life tables by sex and single age follow HMD's protocol {study.cite('protocol')}."
    if study.rests_on("mortality_approximated"):
        yield "Where a source has groups of ages, rates by single age were estimated from them."
    if study.rests_on("mortality_borrowed"):
        yield "A group with no deaths of its own took the death rates of its wider population."
        if study.db.has("estimates", "subgroup <> 'all' and contains(marks, 'mortality_borrowed')"):
            yield "A subgroup's borrowed rates were multiplied by its mean risk over the whole's."


def _targets(study: Study) -> Iterator[str]:
    """Yield the target of each all-cause set. A set may name one that is not its lowest risk."""
    rows = study.db.rows(
        """with categories as (
               select *, min(relative_risk) over (partition by risk_set, sex, age_start) as lowest
               from relative_risks
           )
           select risk_set, bmi_from, bmi_below, bool_and(relative_risk = lowest) as is_lowest
           from categories where is_target group by all order by bmi_from"""
    )
    by_target: dict[str, list[str]] = {}
    for name in study.db.risk_sets.index:
        if len(of_set := rows[rows["risk_set"] == name]):
            target = joined(map(bmi_range, of_set["bmi_from"], of_set["bmi_below"]), "or")
            target += ", by sex and age," * (len(of_set) > 1)
            if of_set["is_lowest"].all():
                target = f"{target.removesuffix(',')}, the category of lowest risk,"
            by_target.setdefault(target, []).append(study.db.label("risk_set", name))
    for target, labels in by_target.items():
        yield f"The target was BMI {target} under {'; '.join(labels)}."


def _ages_of_risks(study: Study, youngest: int) -> Iterator[str]:
    """Yield what was done at the ages for which a set has no risks of its own."""
    starts_late = study.db.rows(
        """select risk_set from relative_risks where age_start < 35 group by risk_set
           having bool_and(relative_risk = 1)"""
    )
    if youngest < 35 and len(starts_late):
        yield (
            "The built-in risks for all causes start at age 35, and attributed no death below it, "
            "as their cohorts had few deaths there."
        )
        if study.db.setting("extend_risks"):
            yield "Other ages beyond those of a set took its nearest risks."
    elif study.db.setting("extend_risks"):
        yield "Ages beyond those of a set took its nearest risks."


def _risks(study: Study) -> Iterator[str]:
    if not study.db.has("attributable_fractions"):
        return
    first, *others = [
        f"{study.db.label('risk_set', name)} {study.cite(citation)}"
        for name, citation in study.db.risk_sets["citation"].items()
    ]
    yield f"The main results take their relative risks of death from {first}."
    if fallback := fallback_sentence(study.db):
        yield fallback
    if others:
        yield f"We repeated the analysis under each of: {'; '.join(others)}."
    if study.db.has("risk_sets", "is_risk_approximated"):
        yield "Some of these are approximated as categories, from a slope or by interpolation."
    bounds = study.db.setting("age_groups")
    yield from _ages_of_risks(study, bounds[0])
    yield (
        f"Following Preston and Stokes {study.cite('preston_stokes')}, for each sex and the ages "
        f"{joined(map(ages, bounds, bounds[1:]))}, we found the fraction of deaths that would not "
        "occur if everyone above a target category were in it. No other death was attributed."
    )
    yield from _targets(study)
    if "years_lost" in study.db.measures:
        yield (
            f"Years lost at {joined(study.db.setting('life_expectancy_at'))} are life expectancy "
            "with death rates lowered by those fractions, less that observed, and were split by "
            f"age with Arriaga's method {study.cite('arriaga')}."
        )
    if "premature_deaths" in study.db.measures:
        yield (
            f"Deaths before {study.db.setting('premature_age')} were premature. Years of life lost "
            "use the population's own life expectancy at each age of death."
        )
    standard = study.db.info.standard_population
    yield f"The standard for age was {STANDARDS.get(standard, f'the population in {standard}')}."
    yield from causes.sentences(study)


def _further(study: Study) -> Iterator[str]:
    db = study.db
    if db.has("scenarios"):
        changes = "; ".join(db.rows("from scenarios")["description"])
        yield f"Scenarios gave people the risks of their new BMI, in full: {changes}."
    yield from policies.sentences(study)
    yield from cohorts.sentences(study)
    if db.has("projections"):
        yield f"Projections of BMI and smoking follow Preston et al. {study.cite('preston_2012')}."


def _uncertainty(study: Study) -> Iterator[str]:
    db, info = study.db, study.db.info
    if not info.draws:
        yield "Nothing was resampled, so deaths and years lost have no intervals."
    elif db.has("attributable_fractions"):
        rows = "attributable_fractions"
        if "years_lost" in db.measures:
            rows = f"estimates where measure = 'years_lost' and survey_id is not null and {TOTALS}"
        errors = errors_included(
            db.rows(f"select distinct interval_includes from {rows}").iloc[:, 0]
        )
        yield (
            f"Intervals are the 2.5th and 97.5th percentiles of {info.draws:,} draws (seed "
            f"{info.seed}), and allow for {errors or 'no known error'}."
        )
        if study.db.has("samples", "rows_read is not null"):
            design = (
                f"by their design {study.cite('rao_wu')}"
                if info.resample == "design"
                else "by person"
            )
            yield f"Surveys were resampled {design}, or by any replicate weights."
        yield (
            f"Errors of risks against one reference were taken to correlate at "
            f"{info.risk_correlation:g}. Intervals leave out the choice among sets of risks, and "
            "whether those are causal."
        )
    title = "lifegap: a warehouse of the deaths and years of life expectancy that obesity costs"
    cited = study.cite(f"The lifegap maintainers. {title}. Version {info.lifegap_version}")
    yield f"All was computed with lifegap {info.lifegap_version} {cited}."


def _limits(study: Study) -> Iterator[str]:
    warnings = study.db.rows(
        """select rtrim(cause, '.'), list(subject order by subject) from notes
           where level = 'warning' group by 1 order by 2, 1"""
    ).to_numpy()
    return (f"For {listed(subjects, 4)}: {problem}." for problem, subjects in warnings)


PARTS = {
    "Body mass index": bmi.sentences,
    "Mortality": _mortality,
    "Deaths and years attributed to obesity": _risks,
    "Illness and healthy years": causes.illness,
    "Other risk factors": factors.sentences,
    "Further analyses": _further,
    "Uncertainty and software": _uncertainty,
    "Warnings to address before you publish": _limits,
}
