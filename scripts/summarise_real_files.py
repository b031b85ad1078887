"""Recompute the summaries of NHANES and HMD that ship in warehouse/data.

    python scripts/summarise_real_files.py DATA [OUT]

DATA holds `nhanes/` (DEMO, BMX and WHQ for 2003-2008) and `hmd/`. The death rates come out of
an ordinary build, so they follow the same formulas as any study.
"""

import sys
import tempfile
from pathlib import Path

import pandas as pd

import lifegap
from lifegap import shipped
from lifegap.analysis.fitting.misreporting import fit_correction
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.nhanes.cycles import CYCLES
from lifegap.ingest.nhanes.files import NhanesFiles
from lifegap.ingest.nhanes.measures import read_nhanes

BUILT_IN = shipped.BUILT_IN_STUDY.parent
NCHS = "Computed from NHANES 2003-2008 (National Center for Health Statistics)"
HMD = "Computed from the Human Mortality Database (mortality.org; CC BY 4.0)"


def misreporting(data: Path) -> pd.DataFrame:
    """The paper's equations, on people who answered for themselves and were also measured."""
    with FileFinder(data) as finder:
        files = NhanesFiles(data / "nhanes", finder.find("nhanes"))
        cycles = [CYCLES[key] for key in ("2003", "2005", "2007")]
        rows = read_nhanes(files, cycles, ["measured", "self_reported"]).set_index("source_row")
    rows["height_m"] = rows["height_cm"] / 100
    rows["bmi"] = rows["bmi"].fillna(rows["weight_kg"] / rows["height_m"] ** 2)
    measured, reported = (rows[rows["bmi_measure"] == m] for m in ("measured", "self_reported"))
    usable = measured["bmi"].between(10, 60) & reported["bmi"].between(10, 60)
    usable &= ~reported["is_proxy"] & ~reported["is_pregnant"]
    equations = []
    for quantity in ("weight_kg", "height_m", "bmi"):
        for sex in ("female", "male"):
            for start, end in ((18, 50), (50, None)):
                own = usable & (measured["sex"] == sex)
                own &= measured["age"].between(start, end or 200, inclusive="left")
                columns = (measured[quantity], reported[quantity], measured["age"])
                equations.append(
                    {"quantity": quantity, "sex": sex, "age_start": start, "age_end": end}
                    | fit_correction(*(column[own].to_numpy() for column in columns))
                    | {"respondents": own.sum()}
                )
    return pd.DataFrame(equations)


def query(study: str, data: Path, folder: Path, *queries: str) -> list[pd.DataFrame]:
    (folder / "study.toml").write_text(study, "utf-8")
    path = lifegap.build(folder / "study.toml", data=data, out=folder / "work.duckdb", draws=0)
    with lifegap.connect(path).connect() as connection:
        return [pd.read_sql(sql, connection) for sql in queries]


def mortality(data: Path, folder: Path) -> list[pd.DataFrame]:
    """The built-in study, run on the HMD files in place of its own summaries."""
    study = shipped.BUILT_IN_STUDY.read_text("utf-8")
    study = study.replace('"mortality_*.csv"', '"hmd"')
    study = study.replace('"table_1.csv"', f"'{BUILT_IN / 'table_1.csv'}'")
    rates = """
        select population, year, sex, age, death_rate from life_tables where age >= 50 order by all
    """
    counts = """
        select distinct population, year, sex, age_start, age_end, round(deaths) as deaths,
            round(exposure) as exposure
        from attributable_deaths order by all
    """
    return query(study, data, folder, rates, counts)


def main(data: Path, out: Path = shipped.DATA) -> None:
    def save(frame: pd.DataFrame, like: Path, title: str, digits: int = 10) -> None:
        path = out / like.relative_to(shipped.DATA)
        path.parent.mkdir(parents=True, exist_ok=True)
        table = frame.to_csv(index=False, float_format=f"%.{digits}g", lineterminator="\n")
        path.write_text(f"# {title}\n{table}", "utf-8")

    with tempfile.TemporaryDirectory() as folder:
        save(misreporting(data), shipped.MISREPORTING, NCHS)
        rates, counts = mortality(data, Path(folder))
        save(rates, BUILT_IN / "mortality_rates.csv", HMD, digits=5)
        save(counts, BUILT_IN / "mortality_counts.csv", HMD)


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*map(Path, sys.argv[1:]))
