"""The report in headless Firefox, for the things that browsers do differently.

Playwright cannot drive Debian's Firefox, so these tests use Mozilla's Marionette.
"""

import base64
import shutil
import socket

import pandas as pd
import pytest

from browser_support import MISPLACED, ONE_TABLE, UNCOVERED, headed_pages, printed_pages
from lifegap.report.page import render
from lifegap.results.database import open_warehouse
from support import value

marionette_driver = pytest.importorskip("marionette_driver")
ENTER, TAB, ESCAPE = "\ue007", "\ue004", "\ue00c"  # WebDriver's codes


@pytest.fixture(scope="module")
def downloads(tmp_path_factory):
    return tmp_path_factory.mktemp("downloads")


@pytest.fixture(scope="module")
def firefox(tmp_path_factory, downloads, report_of, built_in):
    """A narrow window with the built-in study, opened by a link to France's prevalence."""
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    if not program:
        pytest.skip("needs Firefox on the PATH")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    folder = tmp_path_factory.mktemp("firefox")
    preferences = {
        "browser.download.folderList": 2,
        "browser.download.dir": str(downloads),
        "browser.download.alwaysOpenPanel": False,
        "browser.download.viewableInternally.enabledTypes": "",
    }
    client = marionette_driver.marionette.Marionette(
        bin=program,
        port=port,
        headless=True,
        prefs=preferences,
        workspace=str(folder),
        gecko_log=str(folder / "gecko.log"),
    )
    try:
        client.start_session()
        client.set_window_rect(width=500, height=800)
        client.navigate(f"{report_of(built_in).as_uri()}#population=France&section=prevalence")
        wait_until_drawn(client)
        yield client
    finally:
        client.cleanup()


def evaluate(client, expression):
    return client.execute_script(f"return {expression}", sandbox=None)


def wait_until(client, condition):
    return marionette_driver.Wait(client, timeout=60).until(lambda _: condition())


def wait_until_drawn(client):
    wait_until(client, lambda: evaluate(client, "document.body.dataset.drawn"))


def find(client, selector):
    return client.find_element("css selector", selector)


def press(client, *keys):
    strokes = client.actions.sequence("key", "keyboard")
    for key in keys:
        strokes.key_down(key).key_up(key)
    strokes.perform()


def test_a_link_opens_its_place_and_section(firefox):
    firefox.navigate(f"{firefox.get_url().partition('#')[0]}#population=FRA&section=prevalence")
    wait_until_drawn(firefox)
    assert "In France" in find(firefox, "[data-name=where]").text
    top = evaluate(firefox, "document.querySelector('#prevalence').getBoundingClientRect().top")
    assert top == pytest.approx(find(firefox, "aside").rect["height"], abs=2)


def test_the_charts_texts_fit(firefox):
    assert evaluate(firefox, "document.querySelectorAll('.plot svg').length") > 10
    assert evaluate(firefox, f"({MISPLACED})()") == []


def test_the_panel_covers_nothing_and_escape_closes_it(firefox):
    evaluate(firefox, "scrollTo(0, 0), document.querySelector('#controls summary').focus()")
    press(firefox, ENTER, TAB)
    assert evaluate(firefox, f"({UNCOVERED})()") == [True, True, True]
    press(firefox, ESCAPE)
    assert not find(firefox, "#controls").get_property("open")


def test_a_chart_is_saved_in_each_format(firefox, downloads, built_in):
    def saved(kind):
        find(firefox, f"[data-name=deaths] button[value={kind}]").click()

        def finished():
            files = [file for file in downloads.glob(f"*.{kind}") if file.stat().st_size]
            return files and not list(downloads.glob("*.part")) and files[0]

        return wait_until(firefox, finished)

    total = value(
        built_in,
        """select attributable_deaths from attributable_death_totals
           where population = 'FRA' and risk_set = 'gbmc_2016' and bmi_measure = 'corrected'""",
    )
    assert pd.read_csv(saved("csv"))["value"].sum() == pytest.approx(total)
    png = saved("png").read_bytes()
    assert (png[1:4], int.from_bytes(png[16:20])) == (b"PNG", 2100)
    assert "France" in saved("svg").read_text()


def test_a_printed_table_has_its_headings_on_every_page(firefox):
    script = "document.head.appendChild(document.createElement('style')).textContent = arguments[0]"
    firefox.execute_script(script, [ONE_TABLE], sandbox=None)
    # Marionette's client has no method for WebDriver's command to print.
    pdf = firefox._send_message("WebDriver:Print", {"page": {"height": 12}}, key="value")
    headed = headed_pages(base64.b64decode(pdf))
    assert len(headed) > 1 and all(headed)


def test_the_brief_is_two_pages_even_with_wide_margins(firefox, built_in, tmp_path):
    with open_warehouse(built_in) as connection:
        (file := tmp_path / "brief.html").write_text(render(connection, is_brief=True), "utf-8")
    report = firefox.get_url()
    firefox.navigate(file.as_uri())
    wait_until_drawn(firefox)
    for settings in ({}, {"orientation": "landscape"}, {"margin": {"top": 3, "bottom": 3}}):
        pdf = firefox._send_message("WebDriver:Print", settings, key="value")
        assert len(printed_pages(base64.b64decode(pdf))) == 2
    firefox.navigate(report)
    wait_until_drawn(firefox)
