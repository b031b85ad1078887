"""Loading a study, and the files that it names, into the raw schema.

Loaders import `analysis` only where they use it. SciPy then loads while the first models run.
"""

from functools import partial
from pathlib import Path

from lifegap.ingest.files.finder import FileFinder
from lifegap.load.accepting import load_entries
from lifegap.load.causes import load_causes
from lifegap.load.cohorts import load_cohorts
from lifegap.load.factors import Factors
from lifegap.load.illness import load_illness
from lifegap.load.mortality import load_mortality
from lifegap.load.outlooks import load_outlooks
from lifegap.load.projections import load_projections
from lifegap.load.raw import new_raw_schema
from lifegap.load.risks import RiskSets
from lifegap.load.scans.source import Connection, Scan
from lifegap.load.scenarios import load_scenarios
from lifegap.load.settings import load_catalogues, load_settings, load_standard_population
from lifegap.load.surveys import load_surveys
from lifegap.load.surveys.countries import with_presets
from lifegap.messages import Progress
from lifegap.study.file import StudyFile

_STAGE = "Reading files"


def load(
    file: StudyFile,
    finder: FileFinder,
    connection: Connection,
    work: Path,
    progress: Progress,
    can_scan: bool = False,
) -> list[Scan]:
    """Create and fill the raw schema. Respondents can be many, so they come last.

    With `can_scan`, large surveys stay where they are, or go to files in the folder `work`. Their
    scans last as long as `finder`.
    """
    progress(_STAGE, "risk sets", 0.0)
    with new_raw_schema(connection, finder.base, work, can_scan) as raw:
        factors = Factors(finder, file)
        file = with_presets(raw, finder, factors.asked_of_surveys())
        load_entries(raw, file)
        load_catalogues(raw, file.study.currency)
        load_settings(raw, file)
        load_standard_population(raw, finder, file)
        risk_sets = RiskSets(finder, file)
        load_scenarios(raw, file)
        progress(_STAGE, "mortality", 0.0)
        load_mortality(raw, finder, file)
        causes = load_causes(raw, finder, file, risk_sets.by_cause, risk_sets.offered)
        risk_sets.load(raw, causes)
        load_outlooks(raw, finder, file)
        load_surveys(raw, finder, file, partial(progress, _STAGE))
        factors.load(raw, file, risk_sets.by_cause)
        load_illness(raw, file)
        progress(_STAGE, "cohorts and projections", None)
        load_cohorts(raw, finder, file)
        load_projections(raw, finder, file)
    return raw.scans
