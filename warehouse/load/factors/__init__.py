"""Loading the risk factors other than BMI."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from lifegap import shipped
from lifegap.ingest.causes.names import Cause, partition
from lifegap.ingest.causes.overlaps import overlaps
from lifegap.ingest.errors import Advice, InputError, listed, quoted
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.published.factors import Codes, levels_in
from lifegap.ingest.respondents.codebook import SMOKING, Levels
from lifegap.ingest.respondents.levels import MAX_LEVELS
from lifegap.load.causes import load_factor_causes
from lifegap.load.factors.risks import BY_CAUSE, FactorSet, chosen_sets, load_set
from lifegap.load.factors.shares import load_shares
from lifegap.load.raw import RawWriter, raw_table
from lifegap.load.risks import RISK_SETS
from lifegap.load.surveys import FACTOR_SURVEYS
from lifegap.study.factor import Factor
from lifegap.study.file import StudyFile

FACTORS = raw_table("factors", "factor text, position int, levels text[]")
NEVER_SMOKERS = raw_table(
    "never_smokers", "sex text, age_start int, deaths_per_100000 double", "age_end int"
)
CAUSE_OVERLAPS = raw_table(
    "cause_overlaps",
    "risk_set text, other_risk_set text, cause text, other_cause text, most double, "
    "other_most double",
)


def _codes(finder: FileFinder, factor: Factor) -> Codes:
    """Return the codes of each level. An entry that lists no levels has those of its risks."""
    if factor.codes or not factor.risks:
        return factor.codes
    source = finder.source(factor.risks, factor.encoding)
    levels = levels_in(source)
    if not 2 <= len(levels) <= MAX_LEVELS or "all" in map(str.lower, levels):
        remedy = f"Give from 2 to {MAX_LEVELS} levels, and call none of them 'all'."
        raise InputError(source, f"its levels are {listed(map(quoted, levels))}", remedy)
    return {level: [level] for level in levels}


def _column(factor: Factor) -> str | None:
    return None if factor.shares else factor.column or SMOKING


def _lacking(file: StudyFile, factor: Factor, has_indirect: bool) -> InputError:
    """Return the error for a factor for which the study has no source of shares."""
    problem = f"no survey has its column, {quoted(_column(factor))}"
    remedy = 'Mend column, or give a published table in its place, as in shares = "shares.csv".'
    if factor.is_ready_made:
        remedy = 'Name it in a [[survey]], as in columns = { smoking = "smoker" }, or give shares.'
    if has_indirect:
        problem += (
            ", and the study has no causes of death that give lung cancer, ischaemic heart disease "
            "and COPD for its year of mortality"
        )
        remedy += " Or add such [[causes]], as `lifegap fetch who-mortality` gives."
    return file.error(factor.location, problem, remedy)


class Factors:
    """A study's [[factor]] entries. Their levels must be known before any survey is read."""

    def __init__(self, finder: FileFinder, file: StudyFile) -> None:
        self._finder, self._file = finder, file
        self._codes = {factor.id: _codes(finder, factor) for factor in file.study.factor}
        self._sets = {
            factor.id: chosen_sets(finder, file, factor, self._codes[factor.id])
            for factor in file.study.factor
        }

    def asked_of_surveys(self) -> StudyFile:
        """Return the study, with each survey asked for its respondents' levels."""
        study = self._file.study
        asked = [
            Levels(factor.id, _column(factor), self._codes[factor.id], factor.missing)
            for factor in study.factor
        ]
        surveys = [survey.with_factors(asked) for survey in study.survey]
        return replace(self._file, study=study.model_copy(update={"survey": surveys}))

    def _check_names(self, raw: RawWriter) -> None:
        taken = set(raw.connection.sql(f"select risk_set from {RISK_SETS}").df()["risk_set"])
        for factor in self._file.study.factor:
            for name in (one.name for one in self._sets[factor.id]):
                if name in taken or "+" in name:
                    problem = f"the name of its risk set, {quoted(name)}, is taken or has a +"
                    remedy = "Rename its file, or give the file a column risk_set."
                    raise self._file.error(factor.location, problem, remedy)
                taken.add(name)

    def _served(self, raw: RawWriter, factor: Factor) -> list[FactorSet]:
        """Load the factor's causes, and return its sets, except those whose causes are lacking."""
        sets = self._sets[factor.id]
        by_cause = {one.name: one.causes for one in sets if one.causes}
        entries = [one for one in self._file.study.causes if one.factor in (None, factor.id)]
        served = set()
        if by_cause and entries:
            served = load_factor_causes(raw, self._finder, entries, by_cause)
        for name in sorted(by_cause.keys() - served):
            problem = f"{name} needs deaths by cause that the study lacks, so it is left out"
            level = "warning" if entries or factor.risk_sets or factor.risks else "note"
            raw.note(factor.subject, Advice(problem, "Add [[causes]] that have its causes."), level)
        return [one for one in sets if one.name in served or not one.causes]

    def _load(
        self, raw: RawWriter, file: StudyFile, factor: Factor, of_bmi: Mapping[str, Sequence[Cause]]
    ) -> None:
        sets = self._served(raw, factor)
        query = f"select 1 from {FACTOR_SURVEYS} where factor = ?"
        is_surveyed = bool(raw.connection.execute(query, [factor.id]).fetchall())
        if has_lung_cancer := any(one.name == BY_CAUSE and one.is_shipped for one in sets):
            raw.insert(NEVER_SMOKERS, raw.shipped(shipped.NEVER_SMOKERS, "never_smokers"))
        if factor.shares:
            load_shares(raw, self._finder, file, factor, self._codes[factor.id])
        elif not is_surveyed and (factor.column or not has_lung_cancer):
            is_offered = any(one.name == BY_CAUSE for one in self._sets[factor.id])
            raise _lacking(file, factor, is_offered and not factor.column)
        if not sets:
            problem = "its risks are by cause of death, and the study has no causes that fit them"
            raise file.error(factor.location, problem, "Add [[causes]], or risks for all causes.")
        for position, one in enumerate(sets):
            load_set(raw, factor, one, position)
            for name, causes in of_bmi.items() if one.causes else ():
                shared = [
                    pair._asdict() for pair in overlaps(partition(causes), partition(one.causes))
                ]
                raw.insert(CAUSE_OVERLAPS, shared, risk_set=name, other_risk_set=one.name)

    def load(self, raw: RawWriter, file: StudyFile, of_bmi: Mapping[str, Sequence[Cause]]) -> None:
        """Load the factors, after the surveys. `of_bmi` has the causes of BMI's sets by cause."""
        if file.study.factor:
            self._check_names(raw)
        for position, factor in enumerate(file.study.factor, start=1):
            levels = list(self._codes[factor.id])
            raw.insert(FACTORS, [{"factor": factor.id, "position": position, "levels": levels}])
            self._load(raw, file, factor, of_bmi)
