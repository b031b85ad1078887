"""The report as a file in headless Chromium."""

import io
import re
import shutil
from contextlib import contextmanager
from xml.etree import ElementTree

import pandas as pd
import pytest
from playwright.sync_api import sync_playwright

from fixtures.report import AWKWARD_ID, AWKWARD_SOURCE
from support import query, run, value

# Each chart's texts that reach outside it, or lie over another.
MISPLACED = """() => [...document.querySelectorAll(".plot")].flatMap((plot) => {
  const frame = plot.getBoundingClientRect();
  const texts = [...plot.querySelectorAll("text")].filter((text) => text.textContent);
  const boxes = texts.map((text) => text.getBoundingClientRect());
  const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
  return texts.filter((_, i) => boxes[i].left < frame.left - 1 || boxes[i].right > frame.right + 1
    || boxes[i].bottom > frame.bottom + 1
    || boxes.some((other, j) => j > i && overlap(boxes[i], other))
  ).map((text) => `${plot.ariaLabel}: ${text.textContent}`);
})"""
WIDTHS = """() => [...new Set([...document.querySelectorAll(".plot:not(details .plot)")].map(
  (plot) => plot.querySelector("svg").width.baseVal.value))]"""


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
    address = (folder / "lifegap.html").as_uri()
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


def saved(page, name, kind):
    with page.expect_download() as download:
        page.click(f"[data-name={name}] button[value={kind}]")
    return download.value.suggested_filename, download.value.path().read_bytes()


def words(page):
    """Of every view and the opening's note, without the buttons that scripts add."""
    parts = "#rests-on, .answer, .text, figcaption, .table summary, .view .notes, .view tbody tr"
    return sorted(
        "".join(own.split()) for own in page.locator(parts).all_text_contents() if own.strip()
    )


def test_sixteen_countries_fit_a_desktop_and_a_phone(browser, built_in, tmp_path):
    with opened(browser, built_in, tmp_path, 1200) as page:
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


def test_the_map_has_every_country_and_chooses_one(browser, world, tmp_path):
    with opened(browser, world, tmp_path, 1200) as page:
        rows = pd.read_csv(io.BytesIO(saved(page, "map", "csv")[1]))
        own = query(world, "from attributable_death_totals where year = 2010")
        assert sorted(rows["value"]) == pytest.approx(sorted(own["share_of_deaths"]))
        plot = page.locator("[data-name=map] .plot")
        plot.hover(position={"x": 225, "y": 195})
        assert "Brazil" in plot.locator(".hovertext").text_content()
        plot.click(position={"x": 225, "y": 195})
        page.wait_for_selector("[data-name=where]:has-text('In Brazil')")
        assert "Argentina" in page.text_content("[data-name=years_lost] tbody")
        years = page.locator("[data-name=years_over_time] tbody th:first-child").all_text_contents()
        assert years == sorted(set(years)) * 2


def test_the_brief_is_two_pages(browser, built_in, tmp_path):
    with opened(browser, built_in, tmp_path, 1200, "--brief", "--title", "<b>Ours") as page:
        assert page.inner_text("h1") == page.title() == "<b>Ours"
        for paper in ("A4", "Letter"):
            assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 2


@pytest.fixture(scope="module")
def phone_page(browser, tangled, tmp_path_factory):
    with opened(browser, tangled, tmp_path_factory.mktemp("report"), 360) as page:
        yield page


@pytest.fixture
def phone(phone_page):
    """With nothing chosen."""
    phone_page.evaluate(
        "if (location.hash) { delete document.body.dataset.drawn; location.hash = '' }"
    )
    phone_page.wait_for_selector("body[data-drawn]")
    return phone_page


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
    rows = pd.read_csv(io.BytesIO(saved(phone, "standardized_rate_by_year", "csv")[1]))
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
    figure.locator("summary").press("Enter")
    figure.locator("th.number button").press("Enter")
    shares = [float(own.split("%")[0]) for own in figure.locator("td").all_inner_texts()]
    assert shares == sorted(shares, reverse=True) and len(shares) == 8
    figure.locator("summary").press("Enter")


def test_a_csv_is_tidy_and_its_text_stays_text(phone, tangled):
    name, content = saved(phone, "deaths", "csv")
    assert re.fullmatch("deaths-due-to-obesity-by-age-the-united-states.*2006.csv", name)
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
        box = plot.locator(".hovertext").bounding_box()
        assert 0 <= box["x"] <= 360 - box["width"]


def test_a_saved_image_carries_its_title_and_labels(phone):
    png, svg = (saved(phone, "deaths", kind)[1] for kind in ("png", "svg"))
    assert (png[1:4], int.from_bytes(png[16:20])) == (b"PNG", 2100)
    image = ElementTree.fromstring(svg)
    for said in ("Deaths due to obesity", "2006", "simulated", "Source:", "<script>x()</script>"):
        assert said in " ".join(image.itertext())
    assert not [node for node in image.iter() if node.tag.endswith("script")]


def test_print_opens_every_fold_and_takes_the_pages_width(phone):
    closed = "document.querySelectorAll('main details:not([open])').length"
    listener = f"window.printed = [({WIDTHS})(), {closed}]"
    phone.evaluate(f"addEventListener('beforeprint', () => {listener})")
    assert phone.evaluate(closed) > 5
    assert phone.pdf(format="A4").startswith(b"%PDF")
    assert phone.evaluate("window.printed") == [[700], 0]
