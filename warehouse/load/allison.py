"""Loading the printed inputs of Allison et al. (1999), and risk sets interpolated in their way."""

from collections.abc import Collection, Sequence

import pandas as pd

from lifegap import shipped
from lifegap.analysis.cohorts.categories import interpolated
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.reading import FileRead
from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.file import StudyFile

ALLISON_INPUTS = raw_table(
    "allison_inputs",
    "study_id text, risk_set text, year int, adults double, total_deaths double, "
    "share double, hazard_ratio double",
    "bmi_from double, bmi_below double, lower_95 double, upper_95 double",
)
RISK_CATEGORIES = raw_table(
    "risk_categories",
    "risk_set text, sex text, relative_risk double, citation text, is_target bool, "
    "is_risk_approximated bool",
    "age_start int, age_end int, bmi_from double, bmi_below double, lower_95 double, "
    "upper_95 double, log_covariances double[]",
)

STUDY_ID = "allison_1999"
INTERPOLATED = "_interpolated"
TABLE_3 = shipped.DATA / STUDY_ID / "table_3.csv"
MEAN_BMI = shipped.DATA / STUDY_ID / "nhanes_iii_bmi.csv"

# The paper's population: people aged 18 and over in the United States.
_POPULATION = {"year": 1991, "adults": 185_105_441, "total_deaths": 2_110_687}
_METHOD = "interpolated onto the categories of Allison et al. (1999), at mean BMIs of NHANES III"


def load_allison(raw: RawWriter, file: StudyFile) -> None:
    if any(survey.id == STUDY_ID for survey in file.study.survey):
        cause = "this id stands for the inputs that Allison et al. printed"
        raise file.error(f"[[survey]] '{STUDY_ID}'", cause, "Give the survey another id.")
    rows = pd.read_csv(TABLE_3, comment="#")
    raw.insert(ALLISON_INPUTS, rows, study_id=STUDY_ID, **_POPULATION)
    raw.record(FileRead(SourceFile(TABLE_3), "allison_inputs", len(rows)))


def load_interpolated(
    raw: RawWriter,
    file: StudyFile,
    published: Sequence[tuple[pd.DataFrame, FileRead]],
    names: Collection[str],
) -> dict[str, str]:
    """Load those of `names` that are a published set's with `_interpolated`; describe each."""
    descriptions = {}
    for rows, read in published:
        wanted = rows[(rows["risk_set"] + INTERPOLATED).isin(names)]
        if wanted.empty:
            continue
        population = pd.read_csv(MEAN_BMI, comment="#")
        raw.record(read)
        raw.record(FileRead(SourceFile(MEAN_BMI), "mean_bmi", len(population)))
        for (source, *_), own in wanted.groupby(["risk_set", "sex", "age_start"], dropna=False):
            kept = own.iloc[0][["sex", "age_start", "age_end", "citation"]].to_dict()
            new = interpolated(own, population, file.study.risk_correlation).assign(**kept)
            name = f"{source}{INTERPOLATED}"
            raw.insert(RISK_CATEGORIES, new, risk_set=name, is_risk_approximated=True)
            descriptions[name] = f"{source}, {_METHOD}."
            raw.note(f"risk set {name}", f"its risks are an approximation, {_METHOD}.")
    return descriptions
