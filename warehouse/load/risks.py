"""Loading a study's risk sets, built in or the user's, and the inputs of Allison et al. (1999)."""

from collections.abc import Collection, Sequence

import pandas as pd

from lifegap import shipped
from lifegap.ingest.causes.names import Cause, cause_named
from lifegap.ingest.errors import InputError
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.linked_deaths.reader import LEADING_CAUSES
from lifegap.ingest.published.risks import SHAPE, SLOPE, read_risks
from lifegap.ingest.reading import Reading
from lifegap.ingest.tables.reshaping.shape import Hints
from lifegap.load.accepting import add_entry
from lifegap.load.causes import LoadedCauses
from lifegap.load.describing import leading_to_keys
from lifegap.load.raw import RawWriter, raw_table
from lifegap.load.shipped_risks import BY_DISEASE, ShippedRisks
from lifegap.study.file import StudyFile
from lifegap.study.risk_set import ALLISON_ID, INTERPOLATED, RiskSet, check_names, fitted_sets

RISK_SETS = raw_table(
    "risk_sets",
    "risk_set text, position int, is_variant bool, marks text[]",
    "description text, first_age int, is_bias_controlled bool",
)
RISK_SLOPES = raw_table(
    "risk_slopes",
    "risk_set text, sex text, per_5_units double, citation text",
    "cause text, age_start int, age_end int, lower_95 double, upper_95 double",
)
RISK_CATEGORIES = raw_table(
    "risk_categories",
    "risk_set text, sex text, relative_risk double, citation text, is_target bool, "
    "is_risk_approximated bool",
    "cause text, age_start int, age_end int, bmi_from double, bmi_below double, "
    "lower_95 double, upper_95 double, log_covariances double[], optimum double, "
    "log_slope double, log_slope_error double",
)
ALLISON_INPUTS = raw_table(
    "allison_inputs",
    "study_id text, risk_set text, year int, adults double, total_deaths double, "
    "share double, hazard_ratio double",
    "bmi_from double, bmi_below double, lower_95 double, upper_95 double",
)

# Allison's population: people aged 18 and over in the United States.
_POPULATION = {"year": 1991, "adults": 185_105_441, "total_deaths": 2_110_687}
_METHOD = "interpolated onto the categories of Allison et al. (1999), at mean BMIs of NHANES III"


def _load_interpolated(
    raw: RawWriter, published: Reading[pd.DataFrame], names: Collection[str], correlation: float
) -> dict[str, str]:
    """Load the sets in `names` that interpolate a published set, and return their descriptions."""
    rows = published.rows
    wanted = rows[(rows["risk_set"] + INTERPOLATED).isin(names) & rows["cause"].isna()]
    if wanted.empty:
        return {}
    from lifegap.analysis.cohorts.categories import interpolated

    raw.report("study", published)
    population = raw.shipped(shipped.MEAN_BMI, "mean_bmi")
    descriptions = {}
    for (source, *_), schedule in wanted.groupby(["risk_set", "sex", "age_start"], dropna=False):
        kept = schedule.iloc[0][["sex", "age_start", "age_end", "citation"]].to_dict()
        name, rows = f"{source}{INTERPOLATED}", interpolated(schedule, population, correlation)
        raw.insert(RISK_CATEGORIES, rows.assign(**kept), risk_set=name, is_risk_approximated=True)
        descriptions[name] = f"{source}, {_METHOD}."
        raw.note(f"risk set {name}", f"its risks are an approximation, {_METHOD}.")
    return descriptions


def _causes_of(file: StudyFile, rows: pd.DataFrame) -> dict[str, list[Cause]]:
    """Return the causes of death that each set by cause has risks for."""
    named = rows.dropna(subset="cause").drop_duplicates(["risk_set", "cause"])
    found: dict[str, list[Cause]] = {}
    for row in named.astype(object).where(named.notna(), None).itertuples():
        found.setdefault(row.risk_set, []).append(
            cause_named(row.cause, row.icd10, row.icd10_source)
        )
    for cohort in file.study.cohort:
        if name := cohort.risk_set_by_cause(bool(file.study.causes_of_bmi)):
            found[name] = [cause_named(cause) for cause in LEADING_CAUSES]
    return found


class RiskSets:
    """The risk sets that a study may use. Which of them it uses may depend on its causes.

    `by_cause` has the causes that each set by cause has risks for. `offered` are the built-in sets
    by cause that the study did not ask for by name.
    """

    def __init__(self, finder: FileFinder, file: StudyFile) -> None:
        self._file, self._shipped = file, ShippedRisks()
        self._built_in = pd.read_csv(shipped.RISK_SETS, index_col="risk_set")
        self._known: dict[str, str | None] = self._built_in["description"].to_dict()
        self._own: list[Reading[pd.DataFrame]] = []
        for entry in file.study.risk_set:
            self._own.append(self._read(finder, entry))
            self._known |= dict.fromkeys(self._own[-1].rows["risk_set"])
        self._known |= fitted_sets(file, self._known)
        by_cause = _causes_of(
            file, pd.concat(one.rows for one in (*self._shipped.tables, *self._own))
        )
        shipped_by_cause = by_cause.keys() & self._built_in.index
        unasked = set() if file.is_built_in else self._flagged("is_inferred")
        unasked |= set() if file.study.causes_of_bmi else shipped_by_cause
        self._names = file.study.risk_sets or [name for name in self._known if name not in unasked]
        self.by_cause = {name: by_cause[name] for name in self._names if name in by_cause}
        self.offered = set() if file.study.risk_sets else self.by_cause.keys() & shipped_by_cause
        for name in () if file.study.causes_of_bmi else self.by_cause:
            problem = f"the risk set '{name}' is by cause of death, but the study has no [[causes]]"
            remedy = "Add deaths by cause, or leave that set out."
            raise file.error("key 'risk_sets'", problem, remedy)

    def _read(self, finder: FileFinder, entry: RiskSet) -> Reading[pd.DataFrame]:
        """Return an entry's risks. Two entries may share an id if each is of one sex."""
        source = entry.described(finder.source(entry.path, entry.encoding))
        hints = Hints(sex=entry.sex, filter=entry.filter)
        earlier = (one.rows["sex"][one.rows["risk_set"] == entry.id] for one in self._own)
        sexes = {sex for column in earlier for sex in column}
        taken = self._known.keys() - {entry.id} if sexes else self._known
        with leading_to_keys(finder, SHAPE, hints):
            risks = read_risks(source, entry.id, taken, hints)
        if sexes and sorted([*sexes, *set(risks.rows["sex"])]) != ["female", "male"]:
            problem = f"there is already a risk set named '{entry.id}'"
            raise InputError(source, problem, "Give it another id, or give each entry one sex.")
        return risks

    def _flagged(self, flag: str) -> set[str]:
        return set(self._built_in.index[self._built_in[flag]])

    def _bias_control(self) -> dict[str, bool | None]:
        """Return whether each set's study allowed for both smoking and prior illness, if known."""
        stated: dict[str, bool | None] = self._built_in["is_bias_controlled"].to_dict()
        for entry, one in zip(self._file.study.risk_set, self._own, strict=True):
            stated |= dict.fromkeys(one.rows["risk_set"], entry.is_bias_controlled)
        for cohort in self._file.study.cohort:
            by_cause = cohort.risk_set_by_cause(bool(self._file.study.causes_of_bmi))
            for name in filter(None, (*cohort.risk_sets, by_cause)):
                stated[name] = cohort.allows_for_prior_illness  # int_risk_sets looks for smoking
        return stated

    def _chosen(self, causes: LoadedCauses) -> list[str]:
        """Return the sets to use, with the headline first."""
        names = [name for name in self._names if name not in self.offered - causes.risk_sets]
        if BY_DISEASE in self.offered and causes.tells_main_diseases:
            names.sort(key=lambda name: name != BY_DISEASE)
        return names

    def _load_risks(self, raw: RawWriter, chosen: Sequence[str]) -> dict[str, str]:
        """Load the risks of the `chosen`, and return the descriptions of the interpolated ones."""
        tables = [*self._shipped.categories, *self._own, self._shipped.slopes]
        derived: dict[str, str] = {}
        for one in (one for one in tables if SLOPE not in one.rows):
            unknown = chosen - self._known.keys()
            derived |= _load_interpolated(raw, one, unknown, self._file.study.risk_correlation)
        check_names(self._file, self._known, derived)
        for one in (*tables, *self._shipped.curves_as_categories(chosen)):
            if (is_used := one.rows["risk_set"].isin(chosen)).any():
                table = RISK_SLOPES if SLOPE in one.rows else RISK_CATEGORIES
                raw.insert(table, raw.report("study", one)[is_used])
        return derived

    def _load_entries(self, raw: RawWriter) -> None:
        for entry, one in zip(self._file.study.risk_set, self._own, strict=True):
            location = f"the [[risk_set]] entry of {one.files[0].source.name}"
            for name in one.rows["risk_set"].unique():
                for subject in (f"risk set {name}", f"risk set {name}{INTERPOLATED}"):
                    add_entry(raw, subject, location, entry.accept)

    def load(self, raw: RawWriter, causes: LoadedCauses) -> None:
        self._load_entries(raw)
        chosen, inferred = self._chosen(causes), self._flagged("is_inferred")
        derived = self._load_risks(raw, chosen)
        for name in (name for one in self._own for name in one.rows["risk_set"].unique()):
            if name not in chosen and name + INTERPOLATED not in chosen:
                problem = "it is not in risk_sets, so it is not used."
                raw.note(f"risk set {name}", problem, "warning")
        for name in inferred.intersection(chosen):
            raw.note(f"risk set {name}", "its risks are inferred, and are not the published table.")
        printed = raw.shipped(shipped.ALLISON_TABLE_3, "allison_inputs")
        raw.insert(ALLISON_INPUTS, printed, study_id=ALLISON_ID, **_POPULATION)
        variants = self._flagged("is_variant")
        if not causes.tells_main_diseases:
            variants.add(BY_DISEASE)  # it is then too low to stand in the range over the sets
        first_ages = self._built_in["first_age"].dropna().astype(int).to_dict()
        sources = {name: name.removesuffix(INTERPOLATED) for name in derived}
        bias_control = self._bias_control()
        sets = [
            {
                "risk_set": name,
                "position": position,
                "description": (self._known | derived)[name],
                "is_variant": name in variants,
                "is_bias_controlled": bias_control.get(sources.get(name, name)),
                "first_age": first_ages.get(sources.get(name, name)),
                "marks": ["interpolated"] * (name in derived)
                + ["inferred"] * (sources.get(name, name) in inferred),
            }
            for position, name in enumerate(chosen, start=1)
        ]
        raw.insert(RISK_SETS, sets)
