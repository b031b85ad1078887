"""What policies cost for what they gain, and which is the best choice."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.report import phrases
from lifegap.report.marking import as_footnotes
from lifegap.report.quoting import first_row, quoted, range_sentence
from lifegap.report.results import Results
from lifegap.report.sections import _assumptions
from lifegap.report.sections._policies import APPRAISALS, POLICY, horizon, policy_rows
from lifegap.report.sections.scenarios import described, scenario_names
from lifegap.report.views import SHARE, Block, Value, lines, table
from lifegap.report.wording import about, number

ORDER = 57
TITLE = "Value for money"
TABLES = ("scenario_draws",)
CAVEAT = (
    "Each policy's effect on BMI and its costs are assumptions of the study. The figures also "
    "assume that losing weight undoes the risk of high BMI, which is uncertain."
)
ABSENT = dict.fromkeys(
    ("population", "subgroup"),
    "A policy is followed only where the study has BMI and counts of people for both sexes.",
)

_COSTED = f"{APPRAISALS} where net_cost is not null"
_SIZES = {1e9: "billions", 1e6: "millions", 1e3: "thousands", 1: ""}
_SUFFIXES = ("", "_lower_95", "_upper_95")
_VERDICTS = {"strong": "Dominated", "extended": "Extendedly dominated"}
_TERMS = {
    "Dominant": "A dominant policy gains health and saves money, so it has no ratio.",
    "Dominated": "A policy is dominated if another choice gains as much for less.",
    "Extendedly dominated": "A policy is extendedly dominated if a mix of two other choices gains "
    "as much for less.",
}
_DRAWS_SHOWN = 100
_SAME_SAMPLE = "(survey_id, subgroup, bmi_measure, year) = (?, ?, ?, ?)"


def _others(db: Results, query: str, row: Any) -> pd.DataFrame:
    """Return the query's rows for the sample of `row`, under the other risk sets of the range."""
    sample = row.survey_id, row.subgroup, row.bmi_measure, row.year
    rows = db.rows(f"from ({query}) where {_SAME_SAMPLE} order by risk_set", *sample)
    in_range = db.risk_sets.index[db.risk_sets["is_in_range"]].drop(row.risk_set)
    return rows[rows["risk_set"].isin(in_range)]


def _sets(db: Results, rows: pd.DataFrame) -> str:
    return joined(
        (f"\u201c{db.label('risk_set', name)}\u201d" for name in rows["risk_set"].unique()), "or"
    )


def _worth(db: Results, rows: pd.DataFrame, name: str) -> str:
    """Return the sentences on one policy against doing nothing, with their range over the risks."""
    row, currency = first_row(rows), _assumptions.currency(db)
    if row.is_dominant:
        saving = rows.assign(
            saving=-rows["net_cost"],
            saving_lower_95=-rows["net_cost_upper_95"],
            saving_upper_95=-rows["net_cost_lower_95"],
        )
        saved = about(first_row(saving), "saving", currency)
        said = f"Against doing nothing, {name} is dominant: it gains health, and saves {saved}."
        said += db.caveat(rows)
        return said + range_sentence(db, _COSTED, rows, "net_cost", "3", "its net cost")
    units = {"cost_per_healthy_year": row.health_unit, "cost_per_life_year": "life-year"}
    ratios = [
        about(row, column, f"{currency} per {unit} gained")
        for column, unit in units.items()
        if pd.notna(getattr(row, column))
    ]
    if not ratios:
        return f"Against doing nothing, {name} saves money, but gains no health.{db.caveat(rows)}"
    said = f"Against doing nothing, {name} costs {joined(ratios)}.{db.caveat(rows)}"
    said += range_sentence(db, _COSTED, rows, "cost_per_life_year", "3", "the cost per life-year")
    others = _others(db, f"{_COSTED} and cost_per_life_year is null", row)
    for is_dominant, sets in others[others["scenario_id"] == row.scenario_id].groupby(
        "is_dominant"
    ):
        verdict = "is dominant" if is_dominant else "gains nothing"
        said += f" With the risks of {_sets(db, sets)}, it {verdict}."
    return said


def _at_threshold(db: Results, names: dict[str, str]) -> tuple[Any, str]:
    """Return the best choice at the study's middle threshold, and the sentences that name it."""
    middle = "select quantile_disc(distinct threshold, 0.5) from scenario_choices"
    query = f"""from scenario_choices where is_best and threshold = ({middle})
        qualify row_number() over (
            partition by survey_id, subgroup, bmi_measure, year, risk_set
            order by scenario_id nulls first
        ) = 1"""
    row = first_row(quoted(db, f"from ({query}) where subgroup = 'all'"))

    def name(id_: object) -> str:
        return f"\u201c{names[id_]}\u201d" if isinstance(id_, str) else "doing nothing"

    worth = f"{number(row.threshold, ',.0f')} {_assumptions.currency(db)}"
    chance = f" The probability that it is the best is {number(row.probability_best, '.0%')}."
    said = (
        f"If a {row.health_unit} is worth {worth}, the best choice is {name(row.scenario_id)}."
        + chance * bool(pd.notna(row.probability_best))
    )
    others = _others(db, query, row)
    rivals = others["scenario_id"].astype(object).map(name)
    for rival, sets in others[rivals != name(row.scenario_id)].groupby(rivals):
        said += f" With the risks of {_sets(db, sets)}, the best choice is {rival}."
    return row, said


def finding(db: Results) -> Iterator[str]:
    rows = described(db, quoted(db, f"{_COSTED} and subgroup = 'all'"))
    if rows.empty:
        return
    by_health = rows["health_unit"].notna().all()
    gain, ratio = ("healthy_years", "healthy_year") if by_health else ("life_years", "life_year")
    # Of several dominant policies, that which gains most is taken.
    ranked = rows.assign(ratio=rows[f"cost_per_{ratio}"].mask(rows["is_dominant"].eq(True), -1))
    ranked = ranked.dropna(subset="ratio")
    ranked = ranked.sort_values(["ratio", f"discounted_{gain}"], ascending=[True, False])
    if db.has("scenario_choices"):
        choice, said = _at_threshold(db, scenario_names(db))
        if len(best := rows[rows["scenario_id"] == choice.scenario_id]):
            name = f"\u201c{first_row(best).description}\u201d"
            yield f"{said} {_worth(db, best, name)}"
            return
        yield said
    for row in ranked[:1].itertuples():
        which = (
            "policy that costs least for each year gained"
            if len(rows) > 1
            else "only policy with costs"
        )
        yield f"The {which} is \u201c{row.description}\u201d. {_worth(db, ranked[:1], 'it')}"


def _in_units(rows: pd.DataFrame, columns: list[str], unit: str) -> tuple[pd.DataFrame, str]:
    """Return the rows with figures in thousands, millions or billions, and words for that unit."""
    size = next((size for size in _SIZES if rows[columns].abs().max(axis=None) >= 5 * size), 1)
    names = rows.columns.intersection([name + end for name in columns for end in _SUFFIXES])
    words = " of ".join(filter(None, (_SIZES[size], unit)))
    return rows.assign(**(rows[names] / size)), words


def _heading(words: str, unit: str) -> str:
    return f"{words} ({unit})" if unit else words


def _unit_of_health(rows: pd.DataFrame, ending: str = "") -> str:
    """Return what these rows' policies are judged by: a QALY, a healthy year or a life-year."""
    units = rows["health_unit"].astype(object).fillna("life-year").unique()
    return joined((unit + ending for unit in units), "or")


def _costs_and_gains(db: Results, rows: pd.DataFrame, note: str) -> Block:
    """Return the table of the discounted sums that the ratios divide."""
    costs = {"discounted_cost": "Discounted cost"}
    if rows["discounted_costs_saved"].notna().any():
        costs["discounted_costs_saved"] = "Discounted savings on treatment"
        costs["net_cost"] = "Discounted net cost"
    gains = {"discounted_life_years": "life-years"}
    if len(by_health := rows.dropna(subset="health_unit")):
        gains["discounted_healthy_years"] = _unit_of_health(by_health, "s")
    money = _assumptions.currency(db)
    return table(
        rows,
        f"What if: each policy's discounted costs and gains in {phrases.WHERE}",
        dict([POLICY]),
        [
            *(Value(name, _heading(words, money), "3", money) for name, words in costs.items()),
            *(Value(name, f"Discounted {unit} gained", "3", unit) for name, unit in gains.items()),
        ],
        name="costs_and_gains",
        note=note,
    )


def _ratios(db: Results, rows: pd.DataFrame, note: str) -> Block:
    by_health, names = rows["health_unit"].notna(), scenario_names(db)
    verdicts = rows["dominance"].astype(object).map(_VERDICTS).astype(object)
    rivals = rows["compared_with"].astype(object).map(names).fillna("Doing nothing")
    rows = rows.assign(
        verdict=verdicts.fillna(
            rows["is_dominant"].map({True: "Dominant", False: "Not dominated"})
        ),
        rival=rivals.where(verdicts.isna()),
        **{
            f"icer{end}": rows[f"incremental_cost_per_healthy_year{end}"].where(
                by_health, rows[f"incremental_cost_per_life_year{end}"]
            )
            for end in _SUFFIXES
        },
    )
    money, units = _assumptions.currency(db), {"cost_per_life_year": "life-year"}
    if by_health.any():
        units["cost_per_healthy_year"] = _unit_of_health(rows[by_health])
    values = [
        Value(
            name, f"Cost per {unit} against doing nothing ({money})", ",.0f", f"{money} per {unit}"
        )
        for name, unit in units.items()
    ]
    per_year = f"{money} per {_unit_of_health(rows)}"
    values += [
        Value("icer", _heading("ICER", per_year), ",.0f", per_year),
        Value("rival", "Comparator of the ICER"),
        Value("verdict", "Verdict"),
    ]
    terms = [_TERMS[verdict] for verdict in _TERMS if verdict in set(rows["verdict"])]
    if (rows["share_without_gain"] > 0.025).any():
        terms.append("A ratio has no upper limit if the policy may gain nothing.")
    return table(
        rows,
        f"What if: value for money in {phrases.WHERE}",
        dict([POLICY]),
        values,
        name="value_for_money",
        note="The incremental cost-effectiveness ratio (ICER) is the extra cost of each extra year "
        f"gained, against the next cheaper choice that is not dominated. {' '.join(terms)} {note}",
    )


def _plane(db: Results, note: str) -> Block:
    query = f"""
        select draws.*, health_unit,
            coalesce(draws.discounted_healthy_years, draws.discounted_life_years) as gain
        from scenario_draws as draws
        inner join scenario_appraisals
            using (scenario_id, survey_id, subgroup, bmi_measure, year, risk_set)
        where draw <= {_DRAWS_SHOWN} order by survey_id, subgroup, bmi_measure, draw"""
    rows, money = _in_units(policy_rows(db, query), ["net_cost"], _assumptions.currency(db))
    rows, years = _in_units(rows, ["gain"], "")
    rows = rows.assign(gain=rows["gain"].round(3))
    rows = rows.drop_duplicates([*rows.filter(regex="^at_"), "description", "gain"])
    return lines(
        rows,
        f"What if: the cost-effectiveness plane in {phrases.WHERE}",
        ("gain", _heading(f"Discounted {_unit_of_health(rows, 's')} gained", years)),
        Value("net_cost", _heading("Discounted net cost", money), ",.2f", money),
        series="description",
        name="cost_and_gain",
        is_plane=True,
        note="Each large point is a policy's estimate, and the small points around it are "
        f"simulations that show its uncertainty. Doing nothing lies at the origin. {note}",
    )


def _choices(db: Results, note: str) -> Iterator[Block]:
    currency = _assumptions.currency(db)
    unit = _unit_of_health(db.rows("select distinct health_unit from scenario_acceptability"))
    threshold = _heading(f"Willingness to pay for a {unit}", currency)
    chance = Value("probability_best", "Probability of being the best choice", ".0%", SHARE)
    if db.has("scenario_acceptability", "probability_best is not null"):
        yield lines(
            policy_rows(db, "from scenario_acceptability where probability_best is not null"),
            f"What if: the probability that each choice is the best value in {phrases.WHERE}",
            ("threshold", threshold),
            chance,
            series="description",
            name="acceptability",
            note="These cost-effectiveness acceptability curves hold only if the chosen risks are "
            f"right. {note}",
        )
    if db.has("scenario_choices"):
        rows, money = _in_units(policy_rows(db, "from scenario_choices"), ["net_benefit"], currency)
        rows = rows.sort_values("threshold", kind="stable")
        yield table(
            rows.assign(worth=[number(value, ",.10g") for value in rows["threshold"]]),
            f"What if: the net benefit of each choice in {phrases.WHERE}",
            {"worth": threshold} | dict([POLICY]),
            [
                Value("net_benefit", _heading("Net monetary benefit", money), ",.2f", money),
                chance,
            ],
            name="net_benefit",
            note=f"Net benefit is the years gained times the willingness to pay, minus the net "
            f"cost. {note}",
        )


def blocks(db: Results) -> Iterator[Block]:
    rates = first_row(db.rows(f"select discount_rate, health_discount_rate {APPRAISALS} limit 1"))
    note = (
        f"Costs are discounted at {rates.discount_rate:.1%} a year, and health at "
        f"{rates.health_discount_rate:.1%}. Gains are counted {horizon(db)}. " + phrases.BASIS
    )
    if len(db.rows(f"select distinct health_unit from ({_COSTED})")) > 1:
        note = f"[Health is measured here in {{health_unit}}s. ]{note}"
    for row in quoted(db, f"{_COSTED} and subgroup = 'all'")[:1].itertuples():
        if said := " ".join(finding(db)):
            (said,), footnotes = as_footnotes([said], db.marks)
            yield (
                f"This summary is for {db.place_in_words(row.survey_id)}, with the risks of "
                f"{db.label('risk_set', row.risk_set)}. {' '.join([said, *footnotes])}"
            )
    if db.has("scenario_appraisals", "currency is null"):
        yield "The study does not name its currency, so money is in the units of its own prices."
    rows = policy_rows(db, _COSTED).sort_values("net_cost", kind="stable")
    yield _ratios(db, rows, note)
    yield _costs_and_gains(db, rows, note)
    yield _plane(db, note)
    yield from _choices(db, note)
