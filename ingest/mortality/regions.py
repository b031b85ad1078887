"""The UN's regions: which countries lie in each, and how many people live there."""

from pathlib import Path

import pandas as pd

from lifegap.ingest.mortality.series import Geography

_COUNTRIES = Path(__file__).with_name("un_countries.csv")
_WORLD = "900"
# This region has no subregions, and its countries' parent need not have rows.
_NORTHERN_AMERICA = ("BMU", "CAN", "GRL", "SPM", "USA")
_ROUNDING = 1e-5


def _with_absent_countries(regions: pd.DataFrame, countries: pd.DataFrame) -> pd.Series:
    """Return the people of each row of `regions`, with those of countries that the file leaves out.

    The UN's own totals count every country, and are kept. A cut-down copy may instead sum the
    countries that it has, so that Eastern Africa without Somalia would seem whole. Such a sum is
    divided by those countries' share of the region's people, as of about 2018.
    """
    known = pd.read_csv(_COUNTRIES, dtype={"subregion_id": str, "region_id": str})
    members = known.assign(world_id=_WORLD).melt(["iso3_code", "people"], value_name="place")
    members = members.drop_duplicates(["iso3_code", "place"])
    members["share"] = members["people"] / members.groupby("place")["people"].transform("sum")
    listed = countries.merge(members.drop(columns="people"), on="iso3_code")
    sums = listed.groupby(["place", "year"], as_index=False)[["people", "share"]].sum()
    sums = regions[["place", "year"]].merge(sums, how="left").set_axis(regions.index)
    is_mere_sum = regions["people"] <= sums["people"] * (1 + _ROUNDING)
    return regions["people"].mask(is_mere_sum, sums["people"] / sums["share"])


def geography_of(places: pd.DataFrame, people: pd.DataFrame) -> Geography:
    """Return the geography of a file of populations.

    `places` has each `locid`'s `iso3_code`, `parentid` and `location`. `people` has a row for each
    place, year and sex, and a column for each age group.
    """
    places = places.set_index("locid")
    countries = places.dropna(subset="iso3_code")
    countries = countries.assign(
        parentid=countries["parentid"].mask(countries["iso3_code"].isin(_NORTHERN_AMERICA), "905")
    )
    parents = places.reindex(countries["parentid"]).set_axis(countries.index)
    # Above the regions is only a label, which has no rows, or the world.
    above = parents["parentid"].map(places["location"].drop(_WORLD, errors="ignore"))
    areas = {"region": above.fillna(parents["location"]), "subregion": parents["location"]}
    named = countries.assign(**areas).rename(
        columns={"iso3_code": "population", "location": "name"}
    )
    totals = people.sum(axis=1).groupby(["place", "year"]).sum().reset_index(name="people")
    totals["place"] = totals["place"].astype(str)
    of_countries = totals.assign(iso3_code=totals["place"].map(countries["iso3_code"]))
    of_countries = of_countries.drop(columns="place").dropna(subset="iso3_code")
    regions = totals[totals["place"].isin({_WORLD, *countries["parentid"], *parents["parentid"]})]
    regions = regions.assign(
        region=regions["place"].map(places["location"]),
        people=_with_absent_countries(regions, of_countries),
    )
    return Geography(
        named,
        regions.drop_duplicates(["region", "year"]),
        of_countries.rename(columns={"iso3_code": "iso_code"}),
    )
