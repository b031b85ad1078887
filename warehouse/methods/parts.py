"""Each part of the methods section, as sentences. One that does not apply yields none."""

from collections.abc import Iterator

from lifegap.ingest.errors import joined, listed
from lifegap.ingest.mortality.years import spans
from lifegap.messages import subjects_in_words
from lifegap.methods import bmi, causes, cohorts, factors, policies, risks
from lifegap.methods.study import ListItem, Study, named
from lifegap.report.estimates import TOTALS
from lifegap.report.wording import STANDARDS, ages, with_article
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
    yield f"We used the deaths of {names} in {spans(sorted(set(used['year'])))}."
    yield f"Data on deaths came from {joined(sources)}."
    if (pooled := used["years_pooled"].max()) > 1:
        yield f"Rates pool up to {pooled} years, ending in the year named."
    yield (
        "Life tables by sex and single age follow the Human Mortality Database's protocol "
        f"{study.cite('protocol')}."
    )
    if study.rests_on("mortality_approximated"):
        yield (
            "Where a source gave only age groups, we estimated rates by single year of age from "
            "them."
        )
    if study.rests_on("mortality_borrowed"):
        yield "A group with no deaths of its own took the death rates of its wider population."
        if study.db.has("estimates", "subgroup <> 'all' and contains(marks, 'mortality_borrowed')"):
            yield (
                "For a subgroup, we multiplied those rates by the ratio of its mean relative "
                "risk to that of the whole survey."
            )


def _burden(study: Study) -> Iterator[str]:
    if not study.db.has("attributable_fractions"):
        return
    bounds = study.db.setting("age_groups")
    yield (
        "High BMI means any BMI above a set's optimum. Following Preston and Stokes "
        f"{study.cite('preston_stokes')}, we estimated the fraction of deaths that would not occur "
        "if everyone above the optimum had the risk of the optimum. People below it kept their own "
        "risk. The fractions were estimated for each sex at the ages "
        f"{joined(map(ages, bounds, bounds[1:]))}, and no deaths were attributed at other ages."
    )
    if "years_lost" in study.db.measures:
        yield (
            f"The years of life expectancy lost at {joined(study.db.setting('life_expectancy_at'))}"
            " are the life expectancy with death rates lowered by those fractions, minus the "
            "observed life expectancy. We split them by age with Arriaga's method "
            f"{study.cite('arriaga')}."
        )
    if "premature_deaths" in study.db.measures:
        yield (
            f"Deaths before age {study.db.setting('premature_age')} were counted as premature. "
            "Years of life lost use the population's own life expectancy at each age of death."
        )
    standard = study.db.info.standard_population
    standard = STANDARDS.get(standard, f"the population in {standard}")
    yield f"Age-standardised figures use {standard}."


def _further(study: Study) -> Iterator[str]:
    db = study.db
    if db.has("scenarios"):
        changes = "; ".join(db.rows("from scenarios")["description"])
        yield (
            "In a scenario, people whose BMI changes take on the risk of their new BMI in full. "
            f"The scenarios were: {changes}."
        )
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
                f"a bootstrap that follows their design {study.cite('rao_wu')}"
                if info.resample == "design"
                else "a bootstrap of respondents"
            )
            yield f"Surveys were resampled by {design}, or by replicate weights if they had any."
        yield (
            f"We assumed a correlation of {info.risk_correlation:g} between the errors of "
            "relative risks that share a reference category. The intervals do not allow for the "
            "choice among sets of risks, or for doubt over whether the risks are causal."
        )
    title = "lifegap: a warehouse of the deaths and years of life expectancy that high BMI costs"
    cited = study.cite(f"The lifegap maintainers. {title}. Version {info.lifegap_version}")
    yield f"All results were computed with lifegap {info.lifegap_version} {cited}."


def _limits(study: Study) -> Iterator[str]:
    warnings = study.db.rows(
        """select rtrim(cause, '.'), list(subject order by subject) from notes
           where level = 'warning' group by 1 order by 2, 1"""
    ).to_numpy()
    for problem, subjects in warnings:
        yield ListItem(f"For {subjects_in_words(subjects)}: {problem}.")


PARTS = {
    "Body mass index": bmi.sentences,
    "Mortality": _mortality,
    "Relative risks of death": risks.sentences,
    "Deaths and years attributed to high BMI": _burden,
    "Illness and healthy years": causes.illness,
    "Other risk factors": factors.sentences,
    "Further analyses": _further,
    "Uncertainty and software": _uncertainty,
    "Warnings to address before you publish": _limits,
}
