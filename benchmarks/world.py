"""Every country in every year, beside what an earlier release needs for one year.

The shared files of the UN hold one year in ten. The others are filled in here, and are simulated.
"""

import json
from pathlib import Path

import numpy as np
import pandas as pd

YEARS = range(1990, 2023)
_SETTINGS = f"""draws = 250
age_groups = {[*range(20, 100, 10)]}
life_expectancy_at = [20]
risk_sets = ["gbmc_2016", "flegal_2013"]
"""
_KEYS = ["LocID", "Sex", "AgeGrpStart"]


def _filled(rows: pd.DataFrame, figures: list[str]) -> pd.DataFrame:
    """Each year's figures, on a straight line between the decades on either side."""
    keys = [key for key in _KEYS if key in rows]
    decades = {year: own.set_index(keys) for year, own in rows.groupby("Time")}
    years = []
    for year in YEARS:
        before, after = decades[year // 10 * 10], decades[year // 10 * 10 + 10]
        between = before[figures] + (after[figures] - before[figures]) * (year % 10) / 10
        years.append(before.assign(Time=year, **between))
    return pd.concat(years).reset_index()


def simulated_wpp(shared: Path, folder: Path) -> Path:
    folder.mkdir(exist_ok=True)
    for name, figures in (("Life_Table", ["mx"]), ("Population", ["PopFemale", "PopMale"])):
        files = sorted((shared / "data/wpp").glob(f"*{name}*"))
        rows = pd.concat(pd.read_csv(file, dtype={"ParentID": str}) for file in files)
        _filled(rows, figures).to_csv(folder / f"simulated_{name}.csv", index=False)
    return folder


def series_study(shared: Path, wpp: Path, years: range) -> str:
    return f"""{_SETTINGS}reference = "USA"
[[mortality]]
path = {json.dumps(str(wpp))}
[[survey]]
id = "world"
format = "ncd_risc"
path = {json.dumps(str(shared / "data/ncd-risc"))}
countries = "all"
years = "{years[0]}-{years[-1]}"
simulated = true
"""


def one_year_study(shared: Path, folder: Path, year: int) -> str:
    """The same for a release that has no series and reads neither file: plain tables."""
    rates, people = (
        pd.read_csv(next((shared / "data/wpp").glob(name)))
        .query(f"Time == {year}")
        .dropna(subset="ISO3_code")
        for name in ("*1950-2023*", "*Population*")
    )
    people = people.melt(["LocID", "AgeGrpStart"], ["PopFemale", "PopMale"], "Sex", "thousands")
    rates = rates.assign(group=rates["AgeGrpStart"] // 5 * 5).merge(
        people.assign(Sex=people["Sex"].str[3:], group=people.pop("AgeGrpStart"))
    )
    spans = rates["AgeGrpSpan"].where(rates["AgeGrpSpan"] > 0)
    exposure = 200 * rates["thousands"].clip(lower=0.001) * spans.fillna(5)
    pd.DataFrame(
        {
            "region": rates["ISO3_code"],
            "year": year,
            "sex": rates["Sex"],
            "age_start": rates["AgeGrpStart"],
            "age_end": rates["AgeGrpStart"] + spans,
            "death_rate": rates["mx"],
            "exposure": exposure,
            "deaths": exposure * rates["mx"],
        }
    ).to_csv(folder / "mortality.csv", index=False)
    wide = pd.read_csv(next((shared / "data/ncd-risc").iterdir())).query("Year == @year")
    edges = [np.nan, 18.5, 20, 25, 30, 35, 40, np.nan]
    classes = [
        wide.iloc[:, [3, 1, first, first + 1, first + 2]]
        .set_axis(["population", "sex", "share", "lower_95", "upper_95"], axis=1)
        .assign(bmi_from=low, bmi_below=high, age_start=20, age_end=None, is_age_standardized=True)
        for first, low, high in zip([4, *range(16, 34, 3)], edges, edges[1:], strict=False)
    ]
    pd.concat(classes).to_csv(folder / "shares.csv", index=False)
    surveys = (
        f'[[survey]]\nid = "{iso.lower()}"\nformat = "bmi_table"\npath = "shares.csv"\n'
        f'population = "{iso}"\nbmi_measure = "measured"\nmortality_year = {year}\n'
        for iso in sorted(set(wide["ISO"]) & set(rates["ISO3_code"]))
    )
    return (
        f'{_SETTINGS}reference = "usa"\n[[mortality]]\npath = "mortality.csv"\n{"".join(surveys)}'
    )
