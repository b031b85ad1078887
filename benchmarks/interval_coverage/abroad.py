"""Tables by age from outside North America, collapsed to all adults.

The truth is the deaths from the whole table. Nothing that lifegap borrows was fitted to Eurostat's
tables. China's and Mexico's are a later release of the model from which the patterns by age come.
"""

from pathlib import Path

import pandas as pd

from interval_coverage.tally import built
from lifegap.ingest.countries import iso_code
from lifegap.results.database import attach
from measuring import print_table

# Eurostat's groups. Several countries have no figures from 85.
_AGE_GROUPS = [20, 25, 35, 45, 55, 65, 75, 85]
_CLASSES = {"LT18P5": (None, 18.5), "18P5-25": (18.5, 25), "25-30": (25, 30), "GE30": (30, None)}
_YEAR = 2010


def _eurostat(shared: Path) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The European Health Interview Survey of 2008 by age, and its own totals for all adults."""
    rows = pd.read_csv(shared / "cases/eurostat_bmi/hlth_ehis_de1.tsv", sep="\t", index_col=0)
    shares = rows.iloc[:, 0].str.extract(r"([\d.]+)")[0].astype(float).to_numpy() / 100
    keys = [key.split(",")[1:] for key in rows.index]
    rows = pd.DataFrame(keys, columns=["bmi", "sex", "age", "country"]).assign(share=shares)
    # Germany's figures are withheld at some ages. Elsewhere a missing class holds nobody.
    rows = rows[(rows["sex"] != "T") & (rows["country"] != "DE") & (rows["age"] != "Y_GE85")]
    rows = rows.set_index(["country", "sex", "age", "bmi"])["share"].unstack().fillna(0)
    rows = rows.div(rows.sum(axis=1), axis=0).stack().rename("share").reset_index()
    ages = rows.pop("age").str.extract(r"(\d+)-(\d+)").astype(float)
    rows[["bmi_from", "bmi_below"]] = pd.DataFrame(rows.pop("bmi").map(_CLASSES).tolist())
    rows = rows.assign(
        country=rows["country"].map(iso_code),
        age_start=ages[0].fillna(18),
        age_end=ages[1] + 1,
        bmi_measure="self_reported",
    )
    return rows[ages[0].notna()], rows[ages[0].isna()]


def _ncd_risc(shared: Path) -> tuple[pd.DataFrame, pd.DataFrame]:
    """NCD-RisC's China and Mexico by age, and their means over the UN's people from 20."""
    names = {"iso3": "country", "age_lo": "age_start", "prevalence": "share"}
    names |= {"bmi_lo": "bmi_from", "bmi_hi": "bmi_below"}
    rows = pd.read_csv(shared / "format-samples/ncd-risc/by_age_2024_CHN_MEX.csv")
    rows = rows.rename(columns=names).assign(age_end=rows["age_hi"] + 1, bmi_measure="measured")
    rows = rows[rows["age_start"] >= 20].drop(columns=["age_hi", "year"])
    people = pd.read_csv(next(shared.glob("data/wpp/*Population*"))).query(f"Time == {_YEAR}")
    people = people.rename(columns={"PopFemale": "female", "PopMale": "male"})
    groups = [people["ISO3_code"], people["AgeGrpStart"].clip(upper=rows["age_start"].max())]
    people = people.groupby(groups)[["female", "male"]].sum().stack()
    weights = people[zip(rows["country"], rows["age_start"], rows["sex"], strict=True)].to_numpy()
    keys = ["country", "sex", "bmi_measure", "bmi_from", "bmi_below"]
    parts = rows.assign(share=rows["share"] * weights, people=weights)
    sums = parts.groupby(keys, dropna=False)[["share", "people"]].sum()
    return rows, (sums["share"] / sums["people"]).reset_index(name="share").assign(age_start=20)


def deaths(folder: Path, shared: Path) -> pd.DataFrame:
    """For each source, country and sex: the collapsed table's `error`, and whether it `holds`."""
    surveys = []
    for source, tables in {"eurostat": _eurostat(shared), "ncd": _ncd_risc(shared)}.items():
        for form, rows in zip(("whole", "collapsed"), tables, strict=True):
            path = folder / f"{source}_{form}.csv"
            rows.reindex(columns=tables[0].columns).assign(year=_YEAR).to_csv(path, index=False)
            keys = {"format": "bmi_table", "countries": "all", "years": [_YEAR]}
            surveys.append({"id": path.stem, "path": str(path), **keys})
    study = {"age_groups": _AGE_GROUPS, "life_expectancy_at": [20], "risk_sets": ["gbmc_2016"]}
    study |= {"mortality": [{"path": "data/wpp"}], "survey": surveys}
    sql = """select split_part(series_id, '_', 1) as source, split_part(series_id, '_', 2) as form,
                 population, sex, estimate, lower_95, upper_95
             from estimates inner join surveys using (survey_id)
             where measure = 'attributable_deaths' and place = population
                 and level = 'all' and sex <> 'both' and age_start is null"""
    with attach(built(folder / "abroad", study, shared)) as db:
        rows = db.sql(sql).df().set_index(["form", "source", "population", "sex"]).sort_index()
    found, truth = rows.loc["collapsed"], rows.loc["whole", "estimate"]
    return found.assign(
        error=found["estimate"] / truth - 1,
        width=(found["upper_95"] - found["lower_95"]) / found["estimate"],
        holds=truth.between(found["lower_95"], found["upper_95"]),
    )


def run(folder: Path, shared: Path) -> None:
    print_table(
        "Deaths from tables for all adults, against those from the tables by age",
        ["Source", "Sex", "Error", "Median absolute error", "Median width", "Held"],
        (
            [
                source,
                sex,
                f"{own['error'].min():+.0%} to {own['error'].max():+.0%}",
                f"{own['error'].abs().median():.0%}",
                f"{own['width'].median():.0%}",
                f"{own['holds'].sum()} of {len(own)}",
            ]
            for (source, sex), own in deaths(folder, shared).groupby(["source", "sex"])
        ),
    )
