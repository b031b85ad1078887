"""The scorecard's rules, and Preston and Stokes's rows."""

import csv
import io
import json
from collections import Counter

import pandas as pd
import pytest
from typer.testing import CliRunner

from lifegap.cli import app
from lifegap.discovery import modules_in_order
from lifegap.messages import no_progress
from lifegap.study import Study
from lifegap.verify import papers, scorecard
from lifegap.verify.built import Built, build_all
from lifegap.verify.needs import BUILT_IN, Need, hmd_files, merged_study, shared_builds, why_unmet
from lifegap.verify.papers import preston_stokes_2010 as paper
from lifegap.verify.rows import Row, Skipped
from support import run, write


@pytest.mark.parametrize(
    ("ours", "terms", "status"),
    [
        (1.1, {"tolerance": 0.1}, "matches"),
        (0.89, {"tolerance": 0.1}, "fails"),
        (1.2, {"tolerance": 0.1, "reason": "no excuse"}, "fails"),
        (5, {"reason": "other risks"}, "differs"),
        (None, {"reason": "other risks"}, "fails"),
        (float("nan"), {"tolerance": 0.1}, "fails"),
        (Skipped("no data"), {"tolerance": 0.1}, "skipped"),
    ],
)
def test_a_rows_status(ours, terms, status):
    assert Row("Table 1", "women", 1.0, ours, **terms).status == status


def test_a_row_needs_a_tolerance_or_a_reason():
    with pytest.raises(ValueError, match="tolerance or a reason"):
        Row("Table 1", "women", 1.0, 1.0)


def test_needs_share_a_build_unless_their_settings_differ():
    mortality = {"mortality": [{"path": "hmd"}]}
    first = Need("a", mortality | {"survey": [{"id": "a"}]})
    second = Need("b", mortality | {"survey": [{"id": "b"}], "draws": 50})
    other = Need("c", {"age_groups": [40, 90]})
    groups = shared_builds([BUILT_IN, first, other, second, BUILT_IN])
    assert groups == [[BUILT_IN], [first, second], [other]]
    assert merged_study(groups[1]) == mortality | {
        "survey": [{"id": "a"}, {"id": "b"}],
        "draws": 50,
    }


def test_the_papers_needs_make_one_valid_study():
    needs = [need for own in modules_in_order(papers) for need in own.NEEDS]
    built_in, real, world, by_disease, smoking = shared_builds(needs)
    assert Study.model_validate(merged_study(smoking)).factor
    assert len(Study.model_validate(merged_study(by_disease)).causes) == 2
    assert Study.model_validate(merged_study(world)).survey[0].is_series
    assert built_in == [BUILT_IN]
    assert len(Study.model_validate(merged_study(real)).survey) >= 18


@pytest.mark.parametrize(
    "layout", ["hmd/USA.{}_1x1.txt", "hmd/USA/STATS/{}_1x1.txt", "hmd/{0}/usa.{0}_1x1.txt.gz"]
)
def test_real_files_are_found_however_they_are_laid_out(tmp_path, layout):
    need = Need("HMD's USA", files=hmd_files("USA"))
    assert "--data" in why_unmet(need, None)
    (tmp_path / "hmd/empty").mkdir(parents=True)
    assert "Deaths_1x1" in why_unmet(need, tmp_path)
    write(tmp_path / layout.format("Deaths"), "rows")
    assert "Exposures_1x1" in why_unmet(need, tmp_path)
    write(tmp_path / layout.format("Exposures"), "rows")
    assert why_unmet(need, tmp_path) is None


def test_the_shipped_figures_are_the_papers(shared):
    rows = pd.DataFrame(map(vars, paper.rows(Built({}))))

    def shipped(words):
        return sorted(rows[rows["source"].str.contains(words)]["printed"])

    def printed(number, column, where="sex == sex"):
        table = pd.read_csv(shared / f"figures/preston_stokes_table{number}.csv")
        return sorted(table.dropna(subset=["population", column]).query(where)[column])

    assert shipped("Table 1.*United States") == printed(
        1, "prevalence_percent", "population == 'USA'"
    )
    assert shipped("^Table 2") == printed(2, "attributable_fraction")
    assert shipped("Table 2's fractions") == printed(3, "gain_years")
    assert shipped("US lags") == printed(4, "gap_actual_years")
    assert shipped("^Table 5") == printed(5, "added_gain_years")
    assert shipped("Adams's") == printed(6, "gain_years", "risk_set == 'adams_2006'")


def test_with_the_real_files_every_figure_that_should_match_does(built_in, us):
    rows = list(paper.rows(Built({BUILT_IN: built_in, paper.NHANES: us})))
    counts = Counter(row.status for row in rows)
    assert (counts["matches"], counts["fails"]) == (36 + 35 + 2 + 4, 0)
    assert counts["skipped"] == 38 + 26 + 10  # Adams's risks, SHARE's respondents and Canada's


def test_the_files_that_are_there_are_built_and_the_rest_skipped(shared, tmp_path):
    data = tmp_path / "data"
    for name in ("SWE.Deaths_1x1.txt", "SWE.Exposures_1x1.txt"):
        write(data / "hmd" / name, (shared / "data/hmd" / name).read_bytes())
    built = build_all(paper.NEEDS[1:], data, tmp_path, no_progress)
    assert list(built.warehouses) == [paper.HMD["SWE"]]
    rows = list(paper.rows(built))
    computed = [row for row in rows if row.status != "skipped"]
    assert [row.figure for row in computed] == ["Sweden, women", "Sweden, men"]
    assert [row.value for row in computed] == pytest.approx([34.10, 30.45], abs=0.02)
    assert "nhanes/DEMO_C" in rows[0].explanation


def test_verify_builds_afresh_and_writes_nothing_here(tmp_path):
    write(tmp_path / "lifegap.toml", "not the study to verify")
    result = run(tmp_path, "verify", "--format", "json")
    assert result.returncode == 0, result.stderr
    rows = pd.DataFrame(json.loads(result.stdout))
    assert (rows.query("paper == @paper.PAPER")["status"] == "matches").sum() == 73
    assert rows.query("status != 'matches'")["reason"].notna().all()
    assert [path.name for path in tmp_path.iterdir()] == ["lifegap.toml"]


def test_a_wrong_figure_exits_1(built_in, monkeypatch):
    monkeypatch.setattr(scorecard, "build_all", lambda *_: Built({BUILT_IN: built_in}))
    misprinted = paper.PRINTED.copy()
    misprinted.loc[0, "gain_mehta_chang"] += 0.2
    monkeypatch.setattr(paper, "PRINTED", misprinted)

    result = CliRunner().invoke(app, ["verify"])
    assert (result.exit_code, result.stdout.count("FAILS")) == (1, 1)
    assert "Austria, self-reported, women" in result.stderr
    result = CliRunner().invoke(app, ["verify", "--format", "csv"])
    (failed,) = [r for r in csv.DictReader(io.StringIO(result.stdout)) if r["status"] == "fails"]
    assert float(failed["difference"]) == pytest.approx(float(failed["ours"]) - 0.48)


def test_a_missing_data_folder_is_refused(tmp_path):
    result = run(tmp_path, "verify", "--data", "absent")
    assert (result.returncode, result.stdout) == (2, "")
    assert "no such folder" in result.stderr
