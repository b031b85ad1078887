"""`fetch wpp`, `fetch ncd-risc` and `build --country`, against an imitation of their sites."""

import gzip
import io
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pandas as pd
import pytest
from typer.testing import CliRunner

from lifegap.cli import app
from lifegap.commands import country
from lifegap.ingest.download import session, who_ghe, world
from support import refusal, run, value
from who_service import who_service


def by_age(shared, sex):
    """A zip in the layout of NCD-RisC's files by age. Every age has all adults' shares."""
    rows = pd.read_csv(next((shared / "data/ncd-risc").iterdir()))
    rows = rows[rows["ISO"].isin(["BRA", "MEX"]) & (rows["Sex"] == sex)]
    groups = ["18-19", *(f"{age}-{age + 4}" for age in range(20, 85, 5)), "85plus"]
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        table = rows.merge(pd.Series(groups, name="Age group"), how="cross")
        archive.writestr(f"{sex}.csv", table.to_csv(index=False))
    return content.getvalue()


@pytest.fixture
def site(shared):
    files = {file.name: file.read_bytes() for file in (shared / "data/wpp").iterdir()}
    standardised = gzip.decompress(next((shared / "data/ncd-risc").iterdir()).read_bytes())
    files |= {
        "NCD_RisC_Nature_2026_BMI_age_standardised_country.csv": standardised,
        "NCD_RisC_Nature_2026_BMI_female_age_specific_country.zip": by_age(shared, "Women"),
        "NCD_RisC_Nature_2026_BMI_male_age_specific_country.zip": by_age(shared, "Men"),
    }

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.asked.append(self.path)
            self.send_response(200)
            self.end_headers()
            self.wfile.write(files[self.path.rpartition("/")[2]])

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.files, server.asked, server.url = files, [], f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


def test_what_is_fetched_builds_and_is_not_fetched_twice(site, tmp_path):
    for source in ("wpp", "ncd-risc", "wpp"):
        done = run(tmp_path, "fetch", source, "--data", "data", "--base-url", site.url)
        assert done.returncode == 0, done.stderr
    assert len(site.asked) == 6
    done = run(tmp_path, "build", "--country", "MEX", "--data", "data", "--draws", 0)
    assert done.returncode == 0, done.stderr
    assert "holds no causes of death" in done.stderr
    sql = "select distinct round(prevalence, 6) from prevalence where bmi_at_least = 30"
    assert len(value(tmp_path / "lifegap.duckdb", sql)) == 2  # by age, as given, for each sex


@pytest.mark.parametrize(
    "damage", [lambda content: content[:-5000], lambda _: b"<html>Sorry</html>"]
)
def test_a_damaged_download_is_not_kept(site, tmp_path, damage):
    name = "WPP2024_PopulationByAge5GroupSex_Medium.csv.gz"
    site.files[name] = damage(site.files[name])
    done = run(tmp_path, "fetch", "wpp", "--base-url", site.url, "--retries", 0)
    assert done.returncode == 1 and name in done.stderr
    assert [file.name[:12] for file in (tmp_path / "wpp").glob("WPP*")] == ["WPP2024_Life"] * 2


@pytest.fixture
def who(site, shared, tmp_path, monkeypatch):
    """WHO's service, for a newcomer whose cache is empty and whose every download stays here."""
    rows = pd.read_csv(shared / "data/who-ghe/ghe_2020_seven_causes.csv.gz")
    rows = rows[rows["DIM_COUNTRY_CODE"].isin(["BRA", "MEX"])]
    with who_service(pd.concat([rows, rows.assign(DIM_YEAR_CODE=2000)])) as service:
        monkeypatch.setattr(world, "HOSTS", dict.fromkeys(world.HOSTS, site.url))
        monkeypatch.setattr(who_ghe, "HOST", service.url)
        monkeypatch.setattr(session, "FIRST_WAIT_SECONDS", 0)
        monkeypatch.setattr(country, "user_cache_path", lambda _: tmp_path)
        monkeypatch.setenv("NO_PROXY", "127.0.0.1")
        yield service


def test_a_newcomers_files_go_into_the_cache_once(site, who, tmp_path, capsys):
    def causes(names, years=None):
        keys, folder = country.country_study(names, years, None)
        assert folder == tmp_path / "data"
        return [entry["path"].removeprefix("who-ghe/ghe_") for entry in keys["causes"]]

    assert "Did you mean 'Brazil'" in refusal(causes, ["Brazl"])
    assert "names no years" in refusal(causes, ["Brazil"], "20100")
    assert not site.asked
    assert causes(["Brazil"]) == causes(["BR", "Taiwan"]) == ["BRA_2020.csv.gz"]
    assert (len(site.asked), len(who.asked)) == (5, 2)
    assert not [path for path in site.asked if "2024-2100" in path]
    messages = capsys.readouterr().err
    assert messages.count("once, into") == 2 and "(5 files, about 210 MB)" in messages
    assert causes(["Taiwan"]) == causes(["Brazil"], "1990") == []
    assert capsys.readouterr().err.count("warning: WHO has no estimates for") == 2
    assert len(who.asked) == 2
    assert causes(["Brazil"], "1990-1999") == ["BRA_2000.csv.gz"]
    assert causes(["all"], "all") == ["*_2000.csv.gz", "*_2020.csv.gz"]
    assert len(site.asked) == 6
    assert len(list(tmp_path.glob("data/who-ghe/*"))) == 4


def test_a_country_is_by_all_causes_while_who_fails_and_then_by_disease(who, tmp_path):
    def built():
        out = tmp_path / "lifegap.duckdb"
        options = ["--country", "Brazil", "--draws", "0", "--out", str(out)]
        done = CliRunner().invoke(app, ["build", *options], catch_exceptions=False)
        return value(out, "select distinct risk_set from headline"), done.stderr

    who.spoil = lambda answer: 503
    risk_set, messages = built()
    assert risk_set == "gbmc_2016"
    assert messages.count("answered 503") == messages.count("could not be fetched") == 1
    who.spoil = lambda answer: answer
    risk_set, messages = built()
    assert risk_set == "gbd_2019" and "could not be fetched" not in messages
    who.asked.clear()
    assert "up to date" in built()[1]
    assert not who.asked


def test_whos_causes_are_fetched_and_init_finds_them(site, shared, tmp_path):
    with zipfile.ZipFile(shared / "data/who-mortality/morticd10_part6.zip") as whole:
        head = whole.read("Morticd10_part6")[:100_000].rpartition(b"\n")[0]
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr("Morticd10", head)
    site.files |= {f"morticd10_part{n}.zip": content.getvalue() for n in range(1, 7)}
    done = run(tmp_path, "fetch", "who-mortality", "--base-url", site.url)
    assert done.returncode == 0, done.stderr
    assert len(list(tmp_path.glob("who-mortality/*.zip"))) == 6
    run(tmp_path, "init", ".")
    assert (tmp_path / "lifegap.toml").read_text().count("[[causes]]") == 6
