"""The report as a file in headless Chromium."""

import io
import re
import shutil
from contextlib import contextmanager
from xml.etree import ElementTree

import pandas as pd
import pytest
from playwright.sync_api import sync_playwright

from browser_support import MISPLACED, ONE_TABLE, UNCOVERED, headed_pages, printed_pages
from fixtures.report import AWKWARD_ID, AWKWARD_SOURCE
from support import query, run, value

WIDTHS = """() => [...new Set([...document.querySelectorAll(".plot:not(details .plot)")].map(
  (plot) => plot.querySelector("svg").width.baseVal.value))]"""
# Plotly replaces a tooltip soon after a hover, so it is found and measured in one step.
TOOLTIP_BOX = "plot => plot.querySelector('.hovertext')?.getBoundingClientRect().toJSON()"


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        pytest.skip("needs Chromium on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@contextmanager
def opened(browser, warehouse, folder, width, *flags):
    assert run(folder, "report", "--db", warehouse, "--out", "lifegap.html", *flags).returncode == 0
    with visited(browser, folder / "lifegap.html", width) as page:
        yield page


@contextmanager
def visited(browser, file, width):
    address = file.as_uri()
    page = browser.new_page(viewport={"width": width, "height": 640}, offline=True)
    page.set_default_timeout(60_000)
    requests, errors = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: errors.append(message.text))
    page.on("pageerror", errors.append)
    page.goto(address)
    page.wait_for_selector("body[data-drawn]")
    yield page
    assert {url for url in requests if not url.startswith(("blob:", "data:"))} == {address}
    assert errors == []
    page.close()


def choose(page, **labels):
    page.evaluate("document.querySelector('#controls').open = true")
    for name, label in labels.items():
        page.select_option(f"select[name={name}]", label=label)
        page.wait_for_selector("body[data-drawn]")
    page.evaluate("document.querySelector('#controls').open = innerWidth > 1000")


def follow(page, link=""):
    """Follow a link within the report, such as "age=65", and return the page."""
    page.evaluate(
        """link => {
          history.replaceState(null, "", "#before");
          delete document.body.dataset.drawn;
          location.hash = link;
        }""",
        link,
    )
    page.wait_for_selector("body[data-drawn]")
    return page


def saved(page, name, kind):
    with page.expect_download() as download:
        page.click(f"[data-name={name}] button[value={kind}]")
    return download.value.suggested_filename, download.value.path().read_bytes()


def table_saved(page, name):
    return pd.read_csv(io.BytesIO(saved(page, name, "csv")[1]))


def picture_saved(page, name):
    """Return the words in a chart that is saved as SVG."""
    return " ".join(
        " ".join(ElementTree.fromstring(saved(page, name, "svg")[1]).itertext()).split()
    )


def words(page):
    """Of every view and the opening's note, without the buttons that scripts add."""
    parts = "#rests-on, #common > p, .answer:not(:has(.absent)), .text:not(:has(.absent))"
    parts += ", figcaption, .table summary, .basis > summary, .view .notes, .view tbody tr"
    return sorted(
        "".join(own.split()) for own in page.locator(parts).all_text_contents() if own.strip()
    )


@pytest.fixture(scope="module")
def desk_page(browser, report_of, built_in):
    with visited(browser, report_of(built_in), 1200) as page:
        yield page


@pytest.fixture
def desk(desk_page):
    """The built-in study at a desk, with nothing chosen."""
    desk_page.set_viewport_size({"width": 1200, "height": 640})
    return follow(desk_page)


@pytest.fixture(scope="module")
def atlas(browser, report_of, world):
    """The world at a desk. Each test follows a link of its own first."""
    with visited(browser, report_of(world), 1200) as page:
        yield page


def test_sixteen_countries_fit_a_desktop_and_a_phone(desk, built_in):
    page = desk
    assert page.locator("[data-name=years_lost] .scatterlayer .point").count() == 36
    assert (page.evaluate(WIDTHS), page.evaluate(MISPLACED)) == ([700], [])
    page.set_viewport_size({"width": 360, "height": 640})
    page.wait_for_selector("body[data-drawn='360']")
    assert page.evaluate(MISPLACED) == []
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    hidden = "all => all.filter((one) => one.scrollWidth > one.clientWidth + 1).length"
    page.evaluate("document.querySelectorAll('main details').forEach((own) => own.open = true)")
    assert page.locator(".scroll").evaluate_all(hidden) == 0
    last = page.locator("#finding .range").last.bounding_box()
    assert last["y"] + last["height"] < 640
    own = "survey_id = 'us' and risk_set = 'gbmc_2016' and bmi_measure = 'measured'"
    total = value(built_in, f"from attributable_death_totals where {own}")
    first = " ".join(page.inner_text("#finding").split())
    assert f"United States, in 2006 {round(total.attributable_deaths, -3):,.0f} deaths" in first
    assert (first.count("95% interval"), len(first.split()) < 160) == (1, True)


def test_the_map_has_every_country_and_chooses_one(atlas, world):
    page = follow(atlas, "section=world")
    rows = table_saved(page, "map")
    own = query(world, "from attributable_death_totals where year = 2010")
    assert sorted(rows["value"]) == pytest.approx(sorted(own["share_of_deaths"]))
    plot = page.locator("[data-name=map] .plot")
    plot.hover(position={"x": 225, "y": 195})
    assert "Brazil" in plot.locator(".hovertext").text_content()
    top = plot.bounding_box()["y"]
    plot.click(position={"x": 225, "y": 195})
    page.wait_for_selector("[data-name=where]:has-text('In Brazil')")
    page.wait_for_selector("body[data-drawn]")
    assert plot.bounding_box()["y"] == pytest.approx(top, abs=2)
    assert page.url.endswith("#population=world_bra&section=world")
    assert "Argentina" in page.text_content("[data-name=years_lost] tbody")
    years = page.locator("[data-name=years_over_time] tbody th:first-child").all_text_contents()
    assert years == sorted(set(years)) * 2


def test_the_fullest_brief_is_two_pages_on_any_paper(browser, every_mart, tmp_path):
    with opened(browser, every_mart, tmp_path, 360, "--brief", "--title", "<b>Ours") as page:
        assert page.inner_text("h1") == page.title() == "<b>Ours"
        papers = [{"format": "A4"}, {"format": "Letter", "landscape": True}, {"format": "A5"}]
        for link, place in (("", "the United States"), ("population=Mexico", "Mexico")):
            for paper in papers:
                first, second = printed_pages(follow(page, link).pdf(**paper))
                assert f"In {place}" in first and "Before you quote this" in second
        headings = page.locator("h2:visible").all_inner_texts()
        assert "The trend" in headings and "Who loses most" not in headings
        assert page.locator("nav a:not([hidden])").all_text_contents() == ["The finding", *headings]


@pytest.fixture(scope="module")
def phone_page(browser, report_of, tangled):
    with visited(browser, report_of(tangled), 360) as page:
        yield page


@pytest.fixture
def phone(phone_page):
    """With nothing chosen."""
    return follow(phone_page)


def test_each_control_leads_to_the_databases_numbers(phone, tangled):
    chosen = {"survey_id": AWKWARD_ID, "subgroup": "all", "bmi_measure": "corrected"}
    chosen |= {"year": 2006, "risk_set": "gbmc_2016", "age": 50}
    for control, label, change in [
        ("age", "65", {"age": 65}),
        ("year", "2005", {"year": 2005}),
        ("risk_set", "Berrington de Gonzalez et al. 2010", {"risk_set": "berrington_2010"}),
        ("bmi_measure", "Self-reported", {"bmi_measure": "self_reported"}),
        ("subgroup", "South", {"subgroup": "south"}),
        ("population", "Sweden", {"survey_id": "sweden", "subgroup": "all"}),
    ]:
        choose(phone, **{control: label})
        chosen |= change
        rows = query(tangled, "from life_expectancy_lost order by sex").merge(
            pd.DataFrame([chosen])
        )
        figures = phone.locator(".answer b:has-text('years')").all_inner_texts()
        assert figures == [f"{years:.2f} years" for years in rows["years_lost"]] != []
        drawn = phone.locator("[data-name=years_by_age] .plot").evaluate(
            "plot => plot.data.filter((own) => own.type === 'bar').flatMap((own) => own.x)"
        )
        assert sum(drawn) == pytest.approx(rows["years_lost"].sum())
    before = words(phone)
    phone.reload()
    phone.wait_for_selector("body[data-drawn]")
    assert words(phone) == before


def test_without_scripts_it_says_the_same(browser, phone):
    plain = browser.new_page(java_script_enabled=False)
    plain.goto(phone.url)
    assert words(plain) == words(phone)


def test_a_folded_measure_is_drawn_when_it_is_opened(phone, tangled):
    chart = phone.locator("[data-name=standardized_rate_by_year]")
    assert chart.locator("svg").count() == 0
    summary = phone.locator(".fold > summary", has_text="Age-standardised")
    summary.click()
    chart.locator(".scatterlayer .point").first.wait_for()
    rows = table_saved(phone, "standardized_rate_by_year")
    rates = value(
        tangled,
        """select estimate from estimates where measure = 'standardized_rate' and place = 'USA'
           and sex = 'both' and is_headline order by year""",
    )
    assert rows["value"].tolist() == pytest.approx(list(rates))
    assert (set(rows["unit"]), phone.evaluate(MISPLACED)) == ({"per 100,000"}, [])
    summary.click()


def test_a_table_sorts_by_keyboard(phone):
    figure = phone.locator("[data-name=fractions]")
    figure.locator(".numbers > summary").press("Enter")
    figure.locator("th.number button").press("Enter")
    shares = [float(own.split("%")[0]) for own in figure.locator("td").all_inner_texts()]
    assert shares == sorted(shares, reverse=True) and len(shares) == 8
    figure.locator(".numbers > summary").press("Enter")


def test_a_csv_is_tidy_and_its_text_stays_text(phone, tangled):
    name, content = saved(phone, "deaths", "csv")
    assert re.fullmatch("deaths-due-to-high-bmi-by-age-the-united-states.*2006.csv", name)
    rows = pd.read_csv(io.BytesIO(content))
    own = query(
        tangled,
        """from attributable_deaths where population = 'USA' and subgroup = 'all' and year = 2006
           and risk_set = 'gbmc_2016' and bmi_measure = 'corrected' order by age_start, sex""",
    ).rename(columns={"attributable_deaths": "value"})
    for column in ("value", "lower_95", "upper_95"):
        assert rows[column].tolist() == pytest.approx(own[column].tolist())
    assert (set(rows["unit"]), set(rows["population"])) == ({"deaths"}, {f"'{AWKWARD_ID}"})
    assert rows["caveats"].str.contains("simulated").all()


def test_markup_stays_text_on_a_phone(phone):
    assert AWKWARD_ID in phone.inner_text("#finding")
    assert AWKWARD_SOURCE in phone.inner_text("#sources")
    assert "<script>x()</script>" in phone.text_content("[data-name=years_lost] .plot")
    assert phone.locator("main img, main script").count() == 0
    assert phone.evaluate(MISPLACED) == []
    assert phone.evaluate("document.documentElement.scrollWidth") == 360


def test_series_differ_in_more_than_colour_and_tooltips_fit(phone):
    plot = phone.locator("[data-name=fractions] .plot")
    points = plot.locator(".legend path.scatterpts")
    assert len(set(points.evaluate_all("all => all.map((one) => one.getAttribute('d'))"))) == 2
    for point in plot.locator(".scatterlayer .point").all():
        point.hover(force=True)
        box = phone.wait_for_function(TOOLTIP_BOX, arg=plot.element_handle()).json_value()
        assert 0 <= box["x"] <= 360 - box["width"]


def test_a_saved_image_carries_its_title_and_labels(phone):
    png, svg = (saved(phone, "deaths", kind)[1] for kind in ("png", "svg"))
    assert (png[1:4], int.from_bytes(png[16:20])) == (b"PNG", 2100)
    image = ElementTree.fromstring(svg)
    for said in ("Deaths due to high BMI", "2006", "simulated", "Source:", "<script>x()</script>"):
        assert said in " ".join(image.itertext())
    assert not [node for node in image.iter() if node.tag.endswith("script")]


def test_print_opens_every_fold_and_takes_the_pages_width(phone):
    closed = "document.querySelectorAll('main details:not([open], .basis)').length"
    listener = f"window.printed = [({WIDTHS})(), {closed}]"
    phone.evaluate(f"addEventListener('beforeprint', () => {listener})")
    assert phone.evaluate(closed) > 5
    text = " ".join(printed_pages(phone.pdf(format="A4")))
    assert phone.evaluate("window.printed") == [[700], 0]
    assert text.count("Rests on simulated data") > 5
    assert 0 < text.count("describe no real population") < 5


def test_a_printed_table_has_its_headings_on_every_page(desk):
    style = desk.add_style_tag(content=ONE_TABLE)
    headed = headed_pages(desk.pdf(width="210mm", height="120mm"))
    style.evaluate("style => style.remove()")
    assert len(headed) > 1 and all(headed)


def test_a_tooltip_is_dark_on_white(phone):
    plot = phone.locator("[data-name=deaths] .plot")
    plot.locator(".barlayer .point").last.hover(force=True)
    fill = "part => getComputedStyle(part).fill"
    colours = [plot.locator(f".hovertext {part}").evaluate(fill) for part in ("path", "text")]
    assert colours == ["rgb(255, 255, 255)", "rgb(28, 35, 41)"]


def test_the_panel_covers_nothing_and_closes_by_keyboard(phone):
    panel, summary = phone.locator("#controls"), phone.locator("#controls summary")
    summary.press("Enter")
    phone.keyboard.press("Tab")
    assert phone.evaluate(UNCOVERED) == [True, True, True]
    phone.keyboard.press("Escape")
    assert panel.get_attribute("open") is None
    assert summary.evaluate("own => own === document.activeElement")
    summary.press("Enter")
    phone.locator("#controls select").last.press("Tab")
    assert panel.get_attribute("open") is None
    assert phone.evaluate(UNCOVERED)[2]


def test_the_menu_tells_risk_sets_apart_by_their_first_words(desk):
    texts = desk.locator("select[name=risk_set] option").all_text_contents()
    assert len({text[:26] for text in texts}) == len(texts) > 10
    follow(desk, "risk_set=gbmc_2016_per_5_europe")
    whole = "Global BMI Mortality Collaboration 2016, per 5 BMI units, Europe"
    assert desk.inner_text(".control.risk_set small") == whole


def test_the_menu_keeps_regions_subregions_and_countries_apart(atlas):
    groups = atlas.locator("select[name=population] optgroup").evaluate_all(
        "all => all.map((group) => [group.label, group.firstChild.text])"
    )
    assert groups == [
        ["The world", "World"],
        ["Regions", "Africa"],
        ["Subregions", "Australia/New Zealand"],
        ["Countries", "Afghanistan"],
    ]


@pytest.mark.parametrize("name", ["France", "fra"])
def test_a_link_names_a_place_by_its_label_or_code(atlas, name):
    follow(atlas, f"population={name}")
    assert "In France" in atlas.inner_text("[data-name=where]")
    assert atlas.inner_text("#notice") == ""


def test_a_link_says_what_it_asks_for_in_vain(phone):
    follow(phone, "population=<b>Atlantis&colour=red&section=moon")
    notice = phone.inner_text("#notice")
    for said in ("“<b>Atlantis”", f"It shows {AWKWARD_ID}", "“colour”", "“moon”"):
        assert said in notice
    phone.click("#notice button")
    assert phone.inner_text("#notice") == ""


def test_a_link_keeps_the_section(phone):
    choose(phone, age="65")
    phone.evaluate("y => scrollBy(0, y + 100)", phone.locator("#prevalence").bounding_box()["y"])
    phone.wait_for_function("() => location.hash === '#age=65&section=prevalence'")
    phone.evaluate("scrollTo(0, 0)")
    follow(phone, "age=65&section=prevalence")
    bar = phone.locator("aside").bounding_box()["height"]
    assert phone.locator("#prevalence").bounding_box()["y"] == pytest.approx(bar, abs=2)
    phone.wait_for_timeout(300)  # the page notes the reader's place when scrolling pauses
    phone.set_viewport_size({"width": 640, "height": 360})
    phone.wait_for_selector("body[data-drawn='640']")
    turned = phone.locator("#prevalence").bounding_box()["y"]
    phone.set_viewport_size({"width": 360, "height": 640})
    phone.wait_for_selector("body[data-drawn='360']")
    assert turned == pytest.approx(bar, abs=2)
    phone.click("#contents summary")
    phone.click("nav a:has-text('Caveats')")
    assert phone.url.endswith("#age=65&section=caveats")


@pytest.mark.parametrize(
    ("link", "part", "reason"),
    [
        ("risk_set=berrington_2010", "#finding", "The chosen risks are for women only."),
        ("subgroup=south", "#finding", "South, but no count of its deaths."),
        ("population=under_70", "#years_lost", "some ages or of one sex is lacking"),
        ("population=japan", "[data-name=years_over_time]", "only one year for Japan"),
        ("population=sweden", "#subgroups", "no subgroups for Sweden"),
    ],
)
def test_what_a_choice_removes_gives_its_reason_and_a_way_back(phone, link, part, reason):
    notice = follow(phone, link).locator(f"{part} .absent").first
    assert reason in notice.inner_text()
    notice.locator("button").press("Enter")
    assert phone.evaluate("document.activeElement.shown.rows.length") > 0


def test_a_region_says_why_it_lacks_a_result_and_offers_one_of_its_countries(atlas):
    notice = follow(atlas, "population=europe").locator("#prevalence .absent").first.inner_text()
    assert "Europe are sums over countries" in notice
    assert "such as Albania" in notice
    assert "Not shown: The rank by deaths." in atlas.locator("#world").inner_text()


def test_a_control_that_is_forced_to_change_says_why(phone):
    choose(phone, subgroup="South", population="Japan")
    notice = phone.inner_text("#notice")
    assert "The study has no subgroups for Japan. So “Subgroup” changed to Everyone." in notice
    assert "The study has no results for Japan in 2006. So “Year” changed to 2004." in notice


def test_common_notes_stand_once_and_marks_stay_under_each_chart(phone):
    text = phone.inner_text("#measures")
    assert not re.search("95% intervals|Source:|Risks: Global|describe no real", text)
    assert "risks of Global BMI Mortality Collaboration 2016" in phone.inner_text("#common")
    for figure in phone.locator("#measures > .view:has(figcaption)").all():
        assert "simulated data" in figure.inner_text()
    fold = phone.locator("[data-name=deaths] .basis")
    fold.locator("summary").click()
    assert "describe no real population" in fold.inner_text()


def test_saved_files_take_the_sections_caution_along(atlas):
    caution = " ".join(follow(atlas).inner_text("#world .caution").split())
    picture = picture_saved(atlas, "map")
    assert caution in picture and "any BMI above 25" in picture
    rows = table_saved(atlas, "map")
    assert rows["notes"].str.contains(caution, regex=False).all()
    assert set(rows["title"]) == {atlas.inner_text("[data-name=map] figcaption")}


def test_a_csv_of_prevalence_has_the_surveys_year_and_not_that_of_the_deaths(phone, atlas):
    assert set(table_saved(phone, "deaths")["year"]) == {2006}
    assert "year" not in table_saved(phone, "prevalence_by_age")
    rows = table_saved(follow(atlas, "population=France&year=2000"), "prevalence_by_age")
    assert (set(rows["survey_year"]), "year" in rows) == ({2000}, False)


def test_countries_are_ranked_by_deaths_and_regions_have_their_own_table(atlas, world):
    follow(atlas, "population=China")
    sql = """select population from attributable_death_totals where year = 2010
        order by attributable_deaths desc"""
    rank = list(value(world, sql)).index("CHN") + 1
    assert re.search(rf"China ranks {rank}\D", atlas.inner_text("[data-name=rank_by_deaths]"))
    regions = atlas.locator("[data-name=regions] tbody th").all_text_contents()
    assert "Europe" in regions and "Western Europe" not in regions


@pytest.fixture(scope="module")
def everything(browser, report_of, every_mart):
    """A study with every section, at a desk."""
    with visited(browser, report_of(every_mart), 1200) as page:
        yield page


def headings(page, within="main"):
    return page.locator(f"{within} thead button").all_text_contents()


def test_no_heading_is_a_riddle_and_points_are_not_per_cents(everything):
    assert {"Less", "Behind", "Over", "Years lost", "Share of people"}.isdisjoint(
        headings(everything)
    )
    cells = everything.locator("td[data-heading*='percentage points']").all_text_contents()
    assert cells and not any("%" in cell for cell in cells)


def test_money_has_its_unit_and_life_years_say_if_they_are_discounted(everything):
    of_policies = headings(everything, ":is(#policies, #value_for_money)")
    gains = [text for text in of_policies if re.search("(?i)life-years gained", text)]
    assert {"undiscounted" in text for text in gains} == {True, False}
    assert all("discounted" in text.lower() for text in gains)
    costs = [text for text in of_policies if re.match("(Discounted )?(net )?[Cc]ost|ICER", text)]
    assert costs and all("currency units" in text for text in costs)
    assumed = everything.inner_text("[data-name=assumed_policies]")
    assert "BMI falls by 1" in assumed and "1,000,000 currency units a year" in assumed


def test_the_part_of_a_trend_since_an_earlier_year_has_its_interval(atlas, world):
    rows = table_saved(follow(atlas, "population=Brazil"), "trend_since")
    part = rows.query("since == 2000 and sex == 'Men' and measure.str.contains('high BMI')")
    own = """from life_expectancy_trends_since
        where survey_id like 'world_bra%' and first_year = 2000 and sex = 'male'"""
    expected = query(world, own).filter(like="change_due_to_bmi_years").iloc[0].tolist()
    assert part[["value", "lower_95", "upper_95"]].iloc[0].tolist() == pytest.approx(expected)


def test_a_saved_chart_by_cause_says_that_it_uses_other_risks(everything):
    assert {"By cause", "From all causes"} <= set(
        table_saved(everything, "two_ways")["way_of_counting"]
    )
    picture = picture_saved(everything, "causes")
    assert "do not add up to the totals" in picture and "Prospective Studies" in picture


def test_titles_tell_observed_from_projected_and_credit_no_gain_to_smoking(everything):
    titles = everything.locator("[id^=projection] figcaption").all_text_contents()
    assert any(title.startswith("Observed death rates from lung cancer") for title in titles)
    assert any("effect of falling smoking on death rates" in title for title in titles)


def test_the_texts_of_every_sections_charts_fit(everything):
    assert everything.locator("#cohort_years_lost .plot svg").count() > 0
    assert everything.evaluate(MISPLACED) == []
