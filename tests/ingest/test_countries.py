"""Countries by their names and codes, against the names in the publishers' own files."""

import pandas as pd
import pytest

from lifegap.ingest import countries
from lifegap.ingest.countries import iso_code, iso_codes, suggested_country
from lifegap.ingest.populations import same_population, same_populations

PEOPLE = "data/wpp/WPP2024_PopulationByAge5GroupSex_Medium.csv.gz"
BMI = "data/ncd-risc/NCD_RisC_Lancet_2024_BMI_age_standardised_country.csv.gz"


@pytest.mark.parametrize(
    ("path", "name", "code"),
    [
        (PEOPLE, "Location", "ISO3_code"),
        (PEOPLE, "ISO2_code", "ISO3_code"),
        (BMI, "Country/Region/World", "ISO"),
        ("figures/gbd_2019_high_bmi.csv", "country", "iso3"),
    ],
)
def test_publishers_names_give_their_codes_and_regions_none(shared, path, name, code):
    rows = pd.read_csv(shared / path, usecols=[name, code], keep_default_na=False)
    rows = rows.drop_duplicates()
    theirs = {one[name]: one[code] for _, one in rows.iterrows() if len(one[code]) == 3}
    assert len(theirs) > 180
    assert iso_codes(list(rows[name])) == theirs


def test_ihmes_names_are_204_countries(shared):
    exports = (shared / "format-samples/gbd").glob("*.csv*")
    names = {
        name for path in exports for name in pd.read_csv(path).get("location_name", default=[])
    }
    codes = iso_codes(names)
    assert codes.keys() == names
    assert len(set(codes.values())) == 204


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("UK", "GBR"),
        ("u.s.", "USA"),
        ("Türkiye", "TUR"),
        ("TURKIYE", "TUR"),
        ("Ivory Coast", "CIV"),
        ("Côte d’Ivoire", "CIV"),
        ("Taiwan (Province of China)", "TWN"),
        ("Congo", "COG"),
        ("Congo, Dem. Rep.", "COD"),
        ("St. Kitts & Nevis", "KNA"),
        ("AND", "AND"),
        *((name, None) for name in ("Korea", "New Mexico", "England", "Republic of China", "")),
    ],
)
def test_usual_names(name, code):
    assert iso_code(name) == code


def test_no_name_stands_for_two_countries():
    assert {name: iso_code(name) for name in countries._names()} == countries._names()


def test_a_state_is_not_taken_for_a_country():
    assert iso_codes(["CA", "DE", "TX"]) == {}
    assert iso_codes(["EL", "DE", "EU"]) == {"EL": "GRC", "DE": "DEU"}
    assert iso_codes(["Georgia", "Texas", "India"]) == {"India": "IND"}
    assert iso_codes(["Georgia", "World"]) == {"Georgia": "GEO"}
    assert same_populations(["Georgia", "Texas"], ["GEO", "USA"]) == {}


def test_one_population_under_two_sources_names():
    hmd = ["GBR_NP", "GBR_SCO", "DEUTE", "FRACNP", "FRATNP"]
    asked = ["UK", "Scotland", "DEU", "fra"]
    assert same_populations(asked, hmd) == {"UK": "GBR_NP", "Scotland": "GBR_SCO", "fra": "FRATNP"}
    assert same_population("GBR_SCO", ["GBR"]) is None
    assert same_population("TUR", ["Turkey", "Peru"]) == "Turkey"
    assert same_population("TUR", ["Turkey", "Türkiye"]) is None


def test_only_a_likely_country_is_suggested():
    assert suggested_country("Korea") == "Did you mean 'North Korea' or 'South Korea'? "
    assert suggested_country("brazl") == "Did you mean 'Brazil'? "
    assert suggested_country("England") == ""
