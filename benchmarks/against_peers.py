"""lifegap beside svy and R's survey package, on the same respondents."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path

from measuring import Measured, build, measure, print_table
from simulated import MORTALITY, survey, write_respondents, write_study

PEERS = Path(__file__).with_name("peers")
DRAWS = 1000
# Without intervals, so that every program reports sampling error alone.
_RISKS = """risk_set,sex,bmi_from,bmi_below,relative_risk,citation
plain,all,,25,1,simulated
plain,all,25,30,1.1,simulated
plain,all,30,35,1.4,simulated
plain,all,35,,2,simulated
"""
# Four times the 3.2% (1 / sqrt(1000)) by which two errors from 1,000 draws each differ by chance.
_ERROR_TOLERANCE = 0.13


def _check_agreement(name: str, ours: Measured, theirs: Measured) -> str:
    own, other = (json.loads(run.output)["fractions"] for run in (ours, theirs))
    estimates = max(abs(own[key][0] - other[key][0]) for key in own | other)
    errors = max(abs(own[key][1] / other[key][1] - 1) for key in own)
    if estimates > 1e-9 or errors > _ERROR_TOLERANCE:
        sys.exit(f"lifegap and {name} disagree:\n{own}\n{other}")
    return f"{estimates:.0e}, {errors:.0%}"


def _rows(folder: Path, rows: int, with_r: bool) -> Iterator[list[object]]:
    risks, people = folder / "risks.csv", write_respondents(folder / f"{rows}.parquet", rows)
    risks.write_text(_RISKS)
    top = f"draws = {DRAWS}\nrisk_sets = ['plain']\n[[risk_set]]\npath = 'risks.csv'"
    study = write_study(folder / "statistics.toml", top, survey(people))
    ours = measure(sys.executable, PEERS / "with_lifegap.py", study)
    runs = {"lifegap": ours}
    runs["svy"] = measure(sys.executable, PEERS / "with_svy.py", people, risks, DRAWS)
    if with_r:  # base R reads no Parquet; reading the CSV is under 1% of its time
        text = write_respondents(folder / f"{rows}.csv", rows)
        runs["R's survey"] = measure("Rscript", PEERS / "with_survey.R", text, risks, DRAWS)
    agreement = {name: _check_agreement(name, ours, run) for name, run in runs.items()}
    for name, run in runs.items():
        about = json.loads(run.output)
        ratio = about["seconds"] / json.loads(ours.output)["seconds"]
        beside = ["", ""] if run is ours else [f"{ratio:,.1f}", agreement[name]]
        label = f"{name} {about['version']}, statistics"
        yield [f"{rows:,}", label, f"{about['seconds']:.2f}", f"{run.gigabytes:.2f}", *beside]
    whole = build(write_study(folder / "whole.toml", top, MORTALITY, survey(people)))
    yield [f"{rows:,}", "`lifegap build`", f"{whole.seconds:.2f}", f"{whole.gigabytes:.2f}", "", ""]


def run(folder: Path, sizes: list[int], most_rows_for_r: int) -> None:
    print_table(
        "Against peers",
        ["Rows", "Program", "Seconds", "GB", "Times lifegap's", "Fractions, errors differ by"],
        (row for rows in sizes for row in _rows(folder, rows, rows <= most_rows_for_r)),
    )
