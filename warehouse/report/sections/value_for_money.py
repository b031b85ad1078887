"""What policies cost for what they gain, and which is the best choice."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.report import phrases
from lifegap.report.quoting import first_row, quoted, range_sentence
from lifegap.report.results import Results
from lifegap.report.sections._policies import APPRAISALS, POLICY, horizon, policy_rows
from lifegap.report.sections.scenarios import described
from lifegap.report.views import SHARE, Block, Value, lines, table
from lifegap.report.wording import about, number

ORDER = 57
TITLE = "Value for money"
TABLES = ("scenario_draws",)

_COSTED = f"{APPRAISALS} where net_cost is not null"
_SIZES = {1e9: "billions", 1e6: "millions", 1e3: "thousands", 1: ""}
_SUFFIXES = ("", "_lower_95", "_upper_95")
_VERDICTS = {"strong": "Dominated", "extended": "Dominated by a mix"}
_DRAWS_SHOWN = 100
_SAME_SAMPLE = "(survey_id, subgroup, bmi_measure, year) = (?, ?, ?, ?)"


def _currency(db: Results) -> str:
    return str(
        next(iter(db.rows(f"select currency {APPRAISALS} limit 1")["currency"].dropna()), "")
    )


def _others(db: Results, query: str, row: Any) -> pd.DataFrame:
    """Return the query's rows for the sample of `row`, under the other risk sets of the range."""
    sample = row.survey_id, row.subgroup, row.bmi_measure, row.year
    rows = db.rows(f"from ({query}) where {_SAME_SAMPLE} order by risk_set", *sample)
    in_range = db.risk_sets.index[db.risk_sets["is_in_range"]].drop(row.risk_set)
    return rows[rows["risk_set"].isin(in_range)]


def _sets(db: Results, rows: pd.DataFrame) -> str:
    return joined(db.label("risk_set", name) for name in rows["risk_set"].unique())


def _worth(db: Results, rows: pd.DataFrame, name: str) -> str:
    """Return the sentences on one policy against doing nothing, with their range over the risks."""
    row, currency = first_row(rows), _currency(db)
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
        about(row, column, f"{currency} per {unit}".strip())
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
        said += f" Under {_sets(db, sets)}, it {'is dominant' if is_dominant else 'gains nothing'}."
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

    worth = f"{number(row.threshold, ',.0f')} {_currency(db)}".strip()
    chance = f", with a probability of {number(row.probability_best, '.0%')}"
    said = (
        f"If a {row.health_unit} is worth {worth}, the best value is {name(row.scenario_id)}"
        f"{chance * bool(pd.notna(row.probability_best))}."
    )
    others = _others(db, query, row)
    rivals = others["scenario_id"].astype(object).map(name)
    for rival, sets in others[rivals != name(row.scenario_id)].groupby(rivals):
        said += f" Under {_sets(db, sets)}, it is {rival}."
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
        every = described(db, db.rows("select scenario_id from scenarios"))
        choice, said = _at_threshold(db, dict(every[["scenario_id", "description"]].to_numpy()))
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


def _ratios(db: Results, note: str) -> Block:
    rows, currency = policy_rows(db, _COSTED), _currency(db)
    sums = ["discounted_cost", "discounted_costs_saved", "net_cost"]
    rows, money = _in_units(rows, sums, currency)
    by_health = rows["health_unit"].notna()
    rows = rows.assign(
        verdict=rows["dominance"].astype(object).map(_VERDICTS).astype(object),
        unit=rows["health_unit"].astype(object).fillna("life-year"),
        **{
            f"icer{end}": rows[f"incremental_cost_per_healthy_year{end}"].where(
                by_health, rows[f"incremental_cost_per_life_year{end}"]
            )
            for end in _SUFFIXES
        },
    )
    rows["verdict"] = rows["verdict"].mask(rows["verdict"].isna() & rows["is_dominant"], "Dominant")
    of_health = "/".join(rows["health_unit"].dropna().unique())
    headings = {"discounted_cost": "Cost"}
    if rows["discounted_costs_saved"].notna().any():
        headings |= {"discounted_costs_saved": "Treatment saved", "net_cost": "Net cost"}
    values = [
        Value(name, _heading(words, money), ",.2f", money or "money")
        for name, words in headings.items()
    ]
    headings = {"cost_per_life_year": "Cost per life-year"}
    headings |= {"cost_per_healthy_year": f"Cost per {of_health}"} if of_health else {}
    headings |= {"icer": "Incremental cost-effectiveness ratio"}
    values += [
        Value(name, _heading(words, currency), ",.0f", f"{currency or 'money'} per year gained")
        for name, words in headings.items()
    ]
    return table(
        rows.sort_values("net_cost", kind="stable"),
        f"What if: value for money in {phrases.WHERE}",
        dict([POLICY]),
        [*values, Value("verdict", "Verdict")],
        name="value_for_money",
        note="The incremental ratio is per {unit}, against the next cheaper choice that is not "
        "dominated. A dominant policy gains health and saves money, and has no ratio. A ratio has "
        f"no upper limit if the policy may gain nothing. {note}",
    )


def _plane(db: Results, note: str) -> Block:
    query = f"""
        select draws.*, coalesce(health_unit, 'life-year') as unit,
            coalesce(draws.discounted_healthy_years, draws.discounted_life_years) as gain
        from scenario_draws as draws
        inner join scenario_appraisals
            using (scenario_id, survey_id, subgroup, bmi_measure, year, risk_set)
        where draw <= {_DRAWS_SHOWN} order by survey_id, subgroup, bmi_measure, draw"""
    rows, money = _in_units(policy_rows(db, query), ["net_cost"], _currency(db))
    rows, years = _in_units(rows, ["gain"], "")
    rows = rows.assign(gain=rows["gain"].round(3))
    rows = rows.drop_duplicates([*rows.filter(regex="^at_"), "description", "gain"])
    return lines(
        rows,
        f"What if: the cost-effectiveness plane in {phrases.WHERE}",
        ("gain", _heading("Years gained", years)),
        Value("net_cost", _heading("Net cost", money), ",.2f", money or "money"),
        series="description",
        name="cost_and_gain",
        is_plane=True,
        note="The years are {unit}s. Each large point is a policy's estimate, and the small ones "
        f"are some of its draws. Doing nothing lies at 0. {note}",
    )


def _choices(db: Results, note: str) -> Iterator[Block]:
    currency = _currency(db)
    threshold = _heading("What a year is worth", currency)
    chance = Value("probability_best", "Probability of being the best choice", ".0%", SHARE)
    note = f"The years are {{health_unit}}s. {note}"
    if db.has("scenario_acceptability", "probability_best is not null"):
        yield lines(
            policy_rows(db, "from scenario_acceptability where probability_best is not null"),
            f"What if: the acceptability curves in {phrases.WHERE}",
            ("threshold", threshold),
            chance,
            series="description",
            name="acceptability",
            note=f"The curves allow for the errors in the draws, and not for other risks. {note}",
        )
    if db.has("scenario_choices"):
        rows, money = _in_units(policy_rows(db, "from scenario_choices"), ["net_benefit"], currency)
        rows = rows.sort_values("threshold", kind="stable")
        yield table(
            rows.assign(worth=[number(value, ",.10g") for value in rows["threshold"]]),
            f"What if: the net benefit of each choice in {phrases.WHERE}",
            {"worth": threshold} | dict([POLICY]),
            [
                Value("net_benefit", _heading("Net benefit", money), ",.2f", money or "money"),
                chance,
            ],
            name="net_benefit",
            note=f"Net benefit is what the years gained are worth, less the net cost. {note}",
        )


def blocks(db: Results) -> Iterator[Block]:
    rates = first_row(db.rows(f"select discount_rate, health_discount_rate {APPRAISALS} limit 1"))
    note = (
        f"A policy's gains are counted {horizon(db)}. Costs are discounted at "
        f"{rates.discount_rate:.1%} a year, and health at {rates.health_discount_rate:.1%}. "
        + phrases.BASIS
    )
    for row in quoted(db, f"{_COSTED} and subgroup = 'all'")[:1].itertuples():
        where = f"{db.place_in_words(row.survey_id)}, with the risks of"
        if said := " ".join(finding(db)):
            yield f"In {where} {db.label('risk_set', row.risk_set)}: {said[0].lower()}{said[1:]}"
    yield _ratios(db, note)
    yield _plane(db, note)
    yield from _choices(db, note)
