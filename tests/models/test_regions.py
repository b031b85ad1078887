"""Which countries a region sums, how much of it they cover, and what it may be compared with."""

import io

import pandas as pd
import pytest

from fixtures.world import SETTINGS, WPP, ncd_risc
from lifegap.report.terminal.details import write_details
from lifegap.results.database import open_warehouse
from report_support import Report
from support import CHECKOUT, build, query, value

WHOLE = "level = 'all' and age_start is null and cause = 'all causes' and sex = 'both'"


def people_of(file, year):
    rows = pd.read_csv(file).query(f"Time == {year}")
    return rows.groupby("Location")["PopTotal"].sum()


def test_a_country_under_hmds_code_is_in_its_regions(shared, tmp_path):
    """Germany's table is cut to the ages from 50, which must not lower the people covered."""
    case = shared / "cases/region_drops_hmd_country"
    germany = pd.read_csv(case / "germany.csv", dtype=str)
    germany[germany["age"].str.extract(r"(\d+)")[0].astype(int) >= 50].to_csv(
        tmp_path / "old.csv", index=False
    )
    study = (case / "lifegap.toml").read_text().replace("germany.csv", str(tmp_path / "old.csv"))
    built = build(tmp_path, study, data=case)
    countries = query(built, "from attributable_death_totals")
    assert set(countries["population"]) == {"AUT", "BEL", "DEUTNP"}
    regions = query(built, "from regional_burden").set_index("region")
    assert set(regions.index) == {"World", "Europe", "Western Europe"}
    total = countries["attributable_deaths"].sum()
    assert regions["attributable_deaths"].tolist() == pytest.approx([total] * 3)
    people = people_of(case / "wpp/WPP2024_PopulationByAge5GroupSex_Medium.csv", 2010)
    shares = people[["Austria", "Belgium", "Germany"]].sum() / people[regions.index]
    assert regions["share_of_people_covered"].tolist() == pytest.approx(shares.tolist(), rel=1e-4)
    assert value(built, "select parent from places where place = 'DEUTNP'") == "Western Europe"


def test_every_whole_country_of_hmds_counts_once_and_no_part_of_one_does(shared, tmp_path):
    summed = {"DEUTNP": "DEU", "FRATNP": "FRA", "GBR_NP": "GBR", "NZL_NP": "NZL"}
    others = {"FRA": "FRA", "GBRTENW": "GBR"}
    study = f"{SETTINGS}{WPP}filter = {{ ISO3_code = ['FRA'] }}\n"
    for code, country in (summed | others).items():
        if code != "FRA":  # any deaths will do
            study += f"[[mortality]]\npath = 'hmd/DEUTNP.*'\npopulation = '{code}'\n"
        keys = f"population = '{code}'\ncountry = '{country}'\nyear = 2010\nmortality_year = 2010"
        study += ncd_risc(keys, code.lower())
    built = build(tmp_path, study, data=shared / "data", draws=0)
    deaths = query(built, "from attributable_death_totals").set_index("population")["deaths"]
    whole = value(built, "from regional_burden where region = 'World'")
    assert len(deaths) == 6 and whole["populations"] == 4
    assert whole["deaths"] == pytest.approx(deaths[list(summed)].sum())


def test_countries_that_the_uns_file_lacks_are_not_counted_as_covered(world):
    """The file sums its regions from its own countries, and has no Somalia or French Polynesia."""
    rows = query(world, "from regional_burden where year = 2010").set_index("region")
    covered = rows["share_of_people_covered"]
    # Somalia has some 12 million of Eastern Africa's 340 million people, and Samoa and Tonga 0.3
    # million of Polynesia's 0.7 million.
    assert covered["Eastern Africa"] == pytest.approx(1 - 12 / 340, abs=0.01)
    assert covered["Polynesia"] == pytest.approx(0.3 / 0.7, abs=0.05)
    assert covered[["Australia/New Zealand", "Southern Asia"]].tolist() == pytest.approx([1, 1])


def test_the_shipped_countries_lie_where_the_uns_file_puts_them(shared):
    ours = pd.read_csv(CHECKOUT / "ingest/mortality/un_countries.csv").set_index("iso3_code")
    theirs = pd.read_csv(shared / "data/wpp/WPP2024_PopulationByAge5GroupSex_Medium.csv.gz")
    parents = theirs.groupby("ISO3_code")["ParentID"].first().drop(["CAN", "USA"])
    assert len(ours) == 237
    assert ours.loc[parents.index, "subregion_id"].tolist() == parents.tolist()


@pytest.fixture(scope="module")
def partly_by_cause(shared, once):
    """WHO has causes for Brazil and Japan in 2020, but none for China."""
    study = SETTINGS.replace('"gbmc_2016"', '"gbmc_2016", "psc_2009_per_5", "psc_2009_by_cause"')
    study += f"extend_risks = true\n{WPP}[[causes]]\npath = 'who-mortality'\n"
    study += ncd_risc("countries = ['BRA', 'JPN', 'CHN']\nyears = [2020]")
    options = {"data": shared / "data", "draws": 0}
    return once("partly_by_cause", lambda folder: build(folder, study, **options))


def test_a_regions_range_is_over_the_sets_that_sum_the_same_countries(partly_by_cause):
    sql = f"from estimates where place = 'Asia' and measure = 'attributable_deaths' and {WHOLE}"
    rows = query(partly_by_cause, sql).set_index("risk_set")
    rivals = rows.loc[["gbmc_2016", "psc_2009_per_5"], "estimate"]
    assert rows.loc["psc_2009_by_cause", "estimate"] < rivals.min() / 5  # Japan alone
    assert rows.loc["gbmc_2016", ["lowest", "highest"]].tolist() == sorted(rivals)


def test_no_sentence_or_chart_sets_fewer_countries_beside_more(partly_by_cause):
    stream = io.StringIO()
    with open_warehouse(partly_by_cause) as connection:
        write_details(connection, stream)
    said = " ".join(stream.getvalue().split())
    for finding in ("behind 2 longer-lived populations", "of the world's people"):
        assert said.partition(finding)[2].partition(" Over ")[2].startswith("2 sets of risks")
    report, alike = Report(partly_by_cause), {"gbmc_2016", "psc_2009_per_5"}
    assert set(report.view("gap_by_risk_set").rows["risk_set"]) == alike
    assert set(report.view("risk_sets", population="Asia").rows["risk_set"]) == alike
    assert len(set(report.view("risk_sets", population="JPN").rows["risk_set"])) == 3
    assert "causes" not in [one.view.name for one in report.views(population="Asia")]
    assert "causes" in [one.view.name for one in report.views(population="South America")]
