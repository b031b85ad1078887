"""A study of every country in every year.

The shared files of the UN hold one year in ten. The others are filled in here, and are simulated.
"""

import json
from pathlib import Path

import pandas as pd

YEARS = range(1990, 2023)
_SETTINGS = f"""draws = 250
age_groups = {[*range(20, 100, 10)]}
life_expectancy_at = [20]
risk_sets = ["gbmc_2016", "flegal_2013"]
"""
_KEYS = ["LocID", "Sex", "AgeGrpStart"]


def _filled(rows: pd.DataFrame, columns: list[str]) -> pd.DataFrame:
    """Return each year's values, on a straight line between the decades on either side."""
    keys = [key for key in _KEYS if key in rows]
    decades = {year: decade.set_index(keys) for year, decade in rows.groupby("Time")}
    years = []
    for year in YEARS:
        before, after = decades[year // 10 * 10], decades[year // 10 * 10 + 10]
        between = before[columns] + (after[columns] - before[columns]) * (year % 10) / 10
        years.append(before.assign(Time=year, **between))
    return pd.concat(years).reset_index()


def simulated_wpp(shared: Path, folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    for name, columns in (("Life_Table", ["mx"]), ("Population", ["PopFemale", "PopMale"])):
        files = sorted((shared / "data/wpp").glob(f"*{name}*"))
        rows = pd.concat(pd.read_csv(file, dtype={"ParentID": str}) for file in files)
        _filled(rows, columns).to_csv(folder / f"simulated_{name}.csv", index=False)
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
