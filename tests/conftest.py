"""Warehouses that are built once and shared, and the rule that CI skips nothing."""

import os

import pytest
from hypothesis import settings

import lifegap
from support import CHECKOUT, US_STUDY, run

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
        report.longrepr = f"A skip is a failure in CI. {report.longrepr[2]}"
    return report


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def shared():
    folder = CHECKOUT.parent / "shared"
    if not (folder / "data").is_dir():
        pytest.skip("needs the real files and reference values in ../shared")
    return folder


@pytest.fixture(scope="session")
def us(shared, tmp_path_factory):
    """NHANES 2003-2008 with 2006 mortality and 2,000 draws."""
    out = tmp_path_factory.mktemp("us") / "us.duckdb"
    return lifegap.build(US_STUDY, data=shared / "data", out=out, draws=2000)


@pytest.fixture(scope="session")
def built_in_run(tmp_path_factory):
    """`lifegap build` in an empty folder."""
    folder = tmp_path_factory.mktemp("built_in")
    result = run(folder, "build")
    assert result.returncode == 0, result.stderr
    return folder, result


@pytest.fixture(scope="session")
def built_in(built_in_run):
    return built_in_run[0] / "lifegap.duckdb"
