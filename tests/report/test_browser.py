"""The report as a file in headless Chromium."""

import shutil
from contextlib import contextmanager
from xml.etree import ElementTree

import pytest
from playwright.sync_api import sync_playwright

from fixtures.report import AWKWARD_ID, AWKWARD_SOURCE
from support import run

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
  ).map((text) => `${plot.parentNode.id}: ${text.textContent}`);
})"""
WIDTHS = """() => [...new Set([...document.querySelectorAll(".plot")].map(
  (plot) => plot.querySelector("svg").width.baseVal.value))]"""


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        pytest.skip("needs Chromium on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@contextmanager
def opened(browser, warehouse, folder, width):
    shutil.copy(warehouse, folder / "lifegap.duckdb")
    assert run(folder, "report").returncode == 0
    address = (folder / "lifegap.html").as_uri()
    page = browser.new_page(viewport={"width": width, "height": 800}, offline=True)
    page.set_default_timeout(120_000)
    requests, errors = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: errors.append(message.text))
    page.on("pageerror", errors.append)
    page.goto(address)
    page.wait_for_selector("body[data-drawn]")
    yield page
    assert [url for url in requests if not url.startswith(("blob:", "data:"))] == [address]
    assert errors == []
    page.close()


def test_sixteen_countries_fit_a_desktop_and_a_phone(browser, built_in, tmp_path):
    with opened(browser, built_in, tmp_path, 1200) as page:
        assert page.locator("#figure-1 .point").count() >= 36
        assert (page.evaluate(WIDTHS), page.evaluate(MISPLACED)) == ([700], [])
        page.set_viewport_size({"width": 360, "height": 800})
        page.wait_for_selector("body[data-drawn='332']")
        assert (page.evaluate(WIDTHS), page.evaluate(MISPLACED)) == ([332], [])
        assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_uneven_bmi_categories_keep_their_labels_apart(browser, ministry, tmp_path):
    with opened(browser, ministry, tmp_path, 1200) as page:
        assert page.evaluate(MISPLACED) == []


@pytest.fixture(scope="module")
def phone(browser, tangled, tmp_path_factory):
    with opened(browser, tangled, tmp_path_factory.mktemp("report"), 360) as page:
        yield page


def test_markup_stays_text_on_a_phone(phone):
    assert AWKWARD_ID in phone.inner_text("#finding")
    assert AWKWARD_SOURCE in phone.inner_text("#sources")
    assert "<script>x()</script>" in phone.text_content("#figure-1 .plot")
    assert phone.locator("main img, main script:not([type])").count() == 0
    assert phone.evaluate(MISPLACED) == []
    assert phone.evaluate("document.documentElement.scrollWidth") == 360


def test_series_differ_in_more_than_colour(phone):
    points = phone.locator("#figure-1 .legend path.scatterpts")
    assert len(set(points.evaluate_all("all => all.map((one) => one.getAttribute('d'))"))) == 3


def test_a_saved_image_carries_its_title_and_labels(phone):
    saved = {}
    for kind in ("png", "svg"):
        with phone.expect_download() as download:
            phone.click(f"#figure-1 button[value={kind}]")
        assert download.value.suggested_filename == f"lifegap-figure-1.{kind}"
        saved[kind] = download.value.path().read_bytes()
    assert (saved["png"][1:4], int.from_bytes(saved["png"][16:20])) == (b"PNG", 2100)
    image = ElementTree.fromstring(saved["svg"])
    for words in ("Years of life expectancy at 50", "simulated", "<script>x()</script>"):
        assert words in " ".join(image.itertext())
    assert not [node for node in image.iter() if node.tag.endswith("script")]


def test_charts_and_tables_take_the_pages_width_in_print(phone):
    phone.evaluate(f"addEventListener('beforeprint', () => window.printed = ({WIDTHS})())")
    assert phone.pdf(format="A4").startswith(b"%PDF")
    assert phone.evaluate("window.printed") == [700]
