"""The real files behind Preston and Stokes (2010) that anyone can download."""

from typing import Any

from lifegap import shipped
from lifegap.verify.needs import Need, hmd_files, nhanes_files

TABLE_1 = shipped.BUILT_IN_STUDY.with_name("table_1.csv")
_CYCLES = [2003, 2005, 2007]
_CCHS_2005 = "surveys/cchs/*2005*"


def _with_hmd(population: str, **survey: Any) -> dict[str, Any]:
    mortality_keys = {"population": population, "mortality_year": 2006}
    return {"mortality": [{"path": "hmd"}], "survey": [survey | mortality_keys]}


NHANES = Need(
    "NHANES 2003-2008 and HMD's USA",
    _with_hmd("USA", id="us", format="nhanes", path="nhanes", cycles=_CYCLES),
    [*nhanes_files(_CYCLES, ["DEMO", "BMX", "WHQ"]), *hmd_files("USA")],
)
CCHS = Need(
    "the Canadian Community Health Survey of 2005 and HMD's CAN",
    _with_hmd("CAN", id="canada", format="cchs", path=_CCHS_2005),
    [_CCHS_2005, *hmd_files("CAN")],
)


def life_table_need(population: str) -> Need:
    """Return the need of a population's life table. It takes a survey, which Table 1 supplies."""
    study = _with_hmd(population, id=population, format="bmi_table", path=str(TABLE_1))
    return Need(f"HMD's {population}", study, hmd_files(population))
