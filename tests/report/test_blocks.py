"""Charts, tables and words, from a few rows."""

from dataclasses import replace
from types import SimpleNamespace

import duckdb
import pandas as pd
import pytest

from lifegap import shipped
from lifegap.report import wording
from lifegap.report.marking import as_footnotes, marks_in
from lifegap.report.menus import distinct_first
from lifegap.report.sections.prevalence import densities
from lifegap.report.showing import Choice, Shown, filled
from lifegap.report.surveys import country_name
from lifegap.report.views import (
    SHARE,
    Caution,
    Fold,
    Heading,
    Value,
    bars,
    dots,
    in_context,
    lines,
    table,
)
from lifegap.results.marks import errors_included, read_marks

ROWS = pd.DataFrame(
    {
        "survey": ["a", "a", "b", "b"],
        "sex": ["male", "female", "male", "female"],
        "x": [2, 2, 1, 1],
        "value": [0.1, 0.2, 0.3, 1.4],
        "lower_95": [0.05, 0.15, None, None],
        "upper_95": [0.15, 0.25, None, None],
        "input_kind": ["microdata", "microdata", "simulated", "simulated"],
        "is_reliable": pd.array([False, True, None, True]),
        "interval_includes": ["sampling, risks and deaths"] * 2 + ["nothing"] * 2,
    }
)
VALUE = Value("value", "Value", ".0%", SHARE)
with duckdb.connect() as db:
    db.read_csv(str(shipped.MARKS)).create("marks")
    MARKS = read_marks(db)


def shown(view, **values):
    return Shown(view, Choice(values, {}, MARKS))


def test_a_mark_goes_on_the_line_that_it_holds_for():
    value = replace(VALUE, has_limits=True, ceiling=1)
    made = shown(table(ROWS, "T", {"survey": "Survey"}, [value], "sex"))
    assert [(made.symbols(row), *made.cell(row, value)) for row in made.records] == [
        ("¶", "10%", "5% to 15%"),
        ("", "20%", "15% to 25%"),
        ("!", "30%", ""),
        ("!", ">100%", ""),
    ]
    assert "error in the risks and chance in the counts of deaths. Some figures have" in made.notes
    assert "!\u00a0Based on simulated" in made.notes
    assert "¶\u00a0Unreliable" in made.notes
    assert (
        made.rests_on == "Some figures rest on simulated data\u00a0(!) and too few data\u00a0(¶)."
    )


def test_a_mark_of_every_row_needs_no_symbol():
    chart = shown(bars(ROWS.tail(2), "T", ("survey", "Survey"), VALUE, series="sex"))
    assert [chart.symbols(row) for row in chart.records] == ["", ""]
    assert chart.notes == "Based on simulated data, which describe no real population."


@pytest.mark.parametrize(
    ("row", "names"),
    [
        ({"marks": "interpolated", "is_risk_approximated": True}, ["interpolated"]),
        ({"risk_set": "mine_interpolated", "is_risk_approximated": False}, []),
        (
            {"marks": "mortality_borrowed,published_table"},
            ["published_table", "mortality_borrowed"],
        ),
        ({"marks": "borrowed,modelled,published_table"}, ["modelled", "borrowed"]),
    ],
)
def test_a_row_has_the_marks_it_states_less_those_that_another_implies(row, names):
    assert [mark.name for mark in marks_in(pd.DataFrame([row]), MARKS)] == names


def test_lines_run_along_x():
    chart = shown(lines(ROWS.query("sex == 'male'"), "T", ("x", "X"), VALUE, series="sex"))
    assert chart.rows[["x", "value"]].to_numpy().tolist() == [[1, 0.3], [2, 0.1]]


def test_a_view_follows_a_control_unless_it_is_across_it():
    rows = ROWS.assign(at_population=ROWS["survey"])
    for across, count in (([], 2), (["population"], 4)):
        view = dots(rows, "In {survey}", ("survey", "Survey"), VALUE, series="sex", across=across)
        assert len(shown(view, population="b").rows) == count
    assert shown(table(rows, "In {survey}", {}, [], "sex"), population="b").words("{survey}") == "b"


def test_a_template_drops_what_it_lacks_and_reads_no_value_as_a_template():
    row = {"name": "{x} [y]", "x": -1.26, "low": None}
    assert filled("{name}: {x:.1f}[ ({low:.1f})]", row) == "{x} [y]: −1.3"


def test_two_rows_for_one_place_are_refused():
    with pytest.raises(ValueError, match="several rows for one survey"):
        shown(dots(ROWS, "T", ("survey", "Survey"), VALUE))


def test_the_opening_gives_each_caveat_once_but_keeps_simulation_in_place():
    rows = pd.DataFrame({"input_kind": ["published_table", "simulated"], "is_borrowed": True})
    caveats = (" ".join(mark.meaning for mark in marks_in(rows[:n], MARKS)) for n in (1, 2))
    texts, footnotes = as_footnotes([f"One. {caveat}" for caveat in caveats], MARKS)
    assert texts[0] == "One.*"
    assert "simulated" in texts[1]
    assert len(footnotes) == 1


def test_intervals_of_different_scope_are_described_once():
    assert errors_included(["sampling", "nothing", "sampling and risks"]) == (
        "sampling error and, for some figures, error in the risks"
    )
    assert (errors_included(["risks"]), errors_included([None])) == ("error in the risks alone", "")


def test_numbers_in_words():
    assert [wording.number(x, ".1f") for x in (-0.04, -1.26, None)] == ["0.0", "−1.3", "–"]
    row = SimpleNamespace(deaths=374371.2, lower_95=94583.0, upper_95=394481.0)
    assert wording.about(row, "deaths", "deaths") == (
        "about 374,000 deaths (95% interval 95,000 to 394,000)"
    )
    assert (wording.ages(50, 60), wording.ages(85, None)) == ("50 to 59", "85 and over")


@pytest.mark.parametrize(
    ("survey_id", "name"),
    [("us", "United States"), ("USA", "United States"), ("ohio", None), ("us_nurses", None)],
)
def test_only_a_survey_named_for_its_country_goes_by_its_name(survey_id, name):
    assert country_name(survey_id, "USA", "United States") == name


def test_a_density_joins_slivers_and_leaves_out_the_open_ends():
    rows = pd.DataFrame(
        {"bmi_from": [None, 18.5, 25, 25.3, 30], "share": [0.02, 0.39, 0.1, 0.2, 0.29]}
    ).assign(sex="male", input_kind="microdata", is_borrowed=False)
    found = densities(rows, ["sex"])
    assert found["bmi_value"].tolist() == [21.75, 27.5]
    assert found["density"].tolist() == pytest.approx([0.39 / 6.5, 0.3 / 5])


def test_a_caution_reaches_the_views_that_it_stands_above():
    view = table(ROWS, "T", {"survey": "Survey"}, [VALUE], "sex")
    blocks = [view, Caution("All."), Heading("A"), Caution("See below.", when_saved="Of A.")]
    blocks += [Fold("F", [view]), Heading("B"), view]
    first, *_, fold, _, last = in_context(blocks, ["Always."], {})
    assert [shown(one).caveats for one in (first, *fold.blocks, last)] == [
        "Always.",
        "Always. All. Of A.",
        "Always. All.",
    ]


def test_a_menu_puts_first_what_sets_a_studys_variants_apart():
    labels = ["Study 2016", "Study 2016, per 5, by age", "Other 2018, per 5"]
    assert distinct_first(labels) == ["Study 2016", "By age, per 5, Study 2016", labels[2]]
