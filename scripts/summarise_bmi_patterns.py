"""Summarise what published tables borrow: patterns of BMI by age, and the shape of its curve.

    python scripts/summarise_bmi_patterns.py DATA

DATA holds `bmi-by-age/` (gamma distributions that petedodd/bmitb fitted to NCD-RisC's estimates for
2022) and `ncd-risc/` (its age-standardised file). The models are in analysis/bootstrap/
age_pattern.py and bmi_curve.py. It also prints how much neighbours and the sexes have in common.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.special import ndtri
from scipy.stats import gamma, norm

from lifegap import shipped
from lifegap.analysis.arrays import Floats
from lifegap.analysis.bootstrap.age_pattern import PATTERN_AGES, PATTERN_TERMS
from lifegap.analysis.bootstrap.bmi_curve import HEIGHT_AT, SHAPE_CUTS, axis
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.published.ncd_risc import NcdRisc
from lifegap.load.surveys.borrowed import WORLD, subregions

PATTERN_CUTS = np.array([20, 25, 30, 35])
SHAPE_TERMS = ["height", *(f"log_slope_{cut:g}" for cut in SHAPE_CUTS[:-1])]
_SEXES = {"Women": "female", "Men": "male"}


def standard_people(width: int) -> pd.Series:
    """WHO's standard from age 20, in groups of `width` years. The last group is open."""
    rows = pd.read_csv(shipped.STANDARD_POPULATIONS["who_2000"], comment="#")
    starts = rows["age_start"].clip(upper=85) // width * width
    return rows["population"].groupby(starts).sum().loc[PATTERN_AGES[0] :]


def fitted_pattern(below: pd.DataFrame) -> Floats:
    """The PATTERN_TERMS of the shares `below` PATTERN_CUTS, which have a row for each decade.

    Each age's normal scores are regressed on all adults', by their precision. An age that has no
    row has no terms.
    """
    below = below.clip(1e-4, 1 - 1e-4)
    of_all = ndtri(np.average(below, axis=0, weights=standard_people(10)[below.index]))
    terms = pd.DataFrame(np.nan, ["level", "spread"], PATTERN_AGES)
    for age, shares in zip(below.index, below.to_numpy(), strict=True):
        precision = norm.pdf(ndtri(shares)) / np.sqrt(shares * (1 - shares))
        slope, level = np.polyfit(of_all, ndtri(shares), 1, w=precision)
        terms[age] = level, np.log(slope)
    return np.asarray(terms.to_numpy().ravel())


def _shares_below(fits: pd.DataFrame) -> pd.DataFrame:
    """Each fit's shares below PATTERN_CUTS.

    A gamma distribution is less skewed than BMI, so we keep only its quartiles, and take the curve
    through them that is straight on the scale where BMI is close to normal.
    """
    lower, upper = (axis(gamma.ppf(q, fits[["k"]], scale=fits[["theta"]])) for q in (0.25, 0.75))
    deviation = (upper - lower) / (2 * ndtri(0.75))
    return pd.DataFrame(norm.cdf(axis(PATTERN_CUTS), (lower + upper) / 2, deviation))


def country_patterns(data: Path) -> pd.DataFrame:
    """A row for each country and sex."""
    fits = pd.read_csv(data / "bmi-by-age" / "gamma_fits_2022.csv.gz")
    ages = fits["age"].str[:2].astype(int)
    people = ages.map(standard_people(5))
    keys = [fits["iso3"], fits["Sex"].map(_SEXES), ages // 10 * 10]
    people_below = _shares_below(fits).mul(people, axis=0).groupby(keys).sum()
    by_decade = people_below.div(people.groupby(keys).sum(), axis=0)
    patterns = {
        key: fitted_pattern(rows.droplevel([0, 1])) for key, rows in by_decade.groupby(level=[0, 1])
    }
    return pd.DataFrame(patterns, PATTERN_TERMS).T.rename_axis(["place", "sex"])


def wider_places(rows: pd.DataFrame) -> dict[str, list[pd.Index]]:
    """For each wider level of place, the place and the sex of each country's row."""
    countries, sexes = (rows.index.get_level_values(name) for name in ("place", "sex"))
    places = subregions().loc[countries].assign(world=WORLD)
    return {
        level: [pd.Index(places[level], name="place"), sexes]
        for level in ("subregion", "region", "world")
    }


def all_patterns(countries: pd.DataFrame) -> pd.DataFrame:
    """The countries' patterns, and their plain means over each wider place."""
    means = [countries.groupby(keys).mean() for keys in wider_places(countries).values()]
    rows = pd.concat([countries, *means])
    return rows[~rows.index.duplicated()]  # Northern America is a region and a subregion


def country_shapes(data: Path) -> pd.DataFrame:
    """The SHAPE_TERMS of each country, sex and year."""
    with FileFinder(data) as finder:
        files = NcdRisc(data, finder.sources("ncd-risc", None))
        keys = [(iso, year) for iso, years in files.years.items() for year in years]
        rows = pd.concat(reading.rows for reading in files.shares(keys))
    rows = rows.fillna({"bmi_from": 0}).assign(place=rows["name"].str.extract(r"for (\w+),")[0])
    shares = rows.pivot(index=["place", "sex", "name"], columns="bmi_from", values="share")
    scores = ndtri(shares.div(shares.sum(axis=1), axis=0).cumsum(axis=1).to_numpy()[:, :-1])
    slopes = np.log(np.diff(scores) / np.diff(axis(SHAPE_CUTS)))
    terms = np.hstack([scores[:, SHAPE_CUTS == HEIGHT_AT], slopes])
    return pd.DataFrame(terms, shares.index, SHAPE_TERMS)


def shape_summary(shapes: pd.DataFrame) -> pd.DataFrame:
    """For each sex and term, its mean and its covariance with each term."""
    by_sex = shapes.groupby("sex")
    summary = pd.concat([by_sex.mean().stack().rename("mean"), by_sex.cov()], axis=1)
    return summary.rename_axis(["sex", "term"])


def in_common(rows: pd.DataFrame) -> dict[str, float]:
    """The correlation of two countries of one region or subregion, and of a country's sexes."""
    departures = rows - rows.groupby("sex").transform("mean")
    variance, found = (departures**2).sum(axis=1).mean(), {}
    pairs = {level: wider_places(rows)[level] for level in ("region", "subregion")}
    for name, keys in (pairs | {"sexes": ["place"]}).items():
        groups = departures.groupby(keys)
        others = (groups.transform("sum") - departures) / (groups.transform("count") - 1)
        found[name] = round(float((departures * others).sum(axis=1).mean() / variance), 2)
    return found


def write(rows: pd.DataFrame, path: Path, title: str, digits: int) -> None:
    table = rows.to_csv(float_format=f"%.{digits}f", lineterminator="\n")
    path.write_text(f"# {title}\n{table}", "utf-8")


def main(data: Path, out: Path = shipped.AGE_PATTERNS.parent) -> None:
    patterns, shapes = country_patterns(data), country_shapes(data)
    title = "Computed from gamma distributions fitted to NCD-RisC's BMI in 2022 (petedodd/bmitb)"
    write(all_patterns(patterns), out / shipped.AGE_PATTERNS.name, title, digits=2)
    title = "Computed from NCD-RisC's age-standardised BMI of 200 countries, 1990-2022"
    write(shape_summary(shapes), out / shipped.BMI_SHAPES.name, title, digits=5)
    print("Patterns have in common:", in_common(patterns))
    slopes = shapes.drop(columns="height").groupby(["place", "sex"]).mean()
    print("Shapes have in common:", in_common(slopes))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
