"""Warehouses that are built once and shared, and the rule that CI skips nothing."""

import gc
import os
import pickle

import pytest
from filelock import FileLock
from hypothesis import settings
from threadpoolctl import threadpool_limits

import lifegap
from lifegap.cli import GC_THRESHOLD
from support import CHECKOUT, US_STUDY, run

pytest_plugins = [f"fixtures.{file.stem}" for file in CHECKOUT.glob("tests/fixtures/*.py")]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def pytest_make_parametrize_id(val, argname):
    """Every test process must find the same ids, and a gzip or zip holds the time it was made."""
    return argname if isinstance(val, bytes) else None


def pytest_collection_finish():
    """Collect garbage as seldom as the command does, and never search the libraries for it."""
    gc.set_threshold(GC_THRESHOLD)
    gc.freeze()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
        report.longrepr = f"A skip is a failure in CI. {report.longrepr[2]}"
    return report


@pytest.fixture(scope="session", autouse=True)
def own_cache():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(CHECKOUT / ".cache"))
        yield


@pytest.fixture(scope="session", autouse=True)
def one_thread():
    """As in a build. Several test processes share the cores."""
    with threadpool_limits(1):
        yield


@pytest.fixture(scope="session")
def shared():
    folder = CHECKOUT.parent / "shared"
    if not (folder / "data").is_dir():
        pytest.skip("needs the real files and reference values in ../shared")
    return folder


@pytest.fixture(scope="session")
def once(tmp_path_factory, worker_id):
    """`once(name, make)` calls `make(folder)` once for all test processes, and gives its result."""
    base = tmp_path_factory.getbasetemp()
    root = base if worker_id == "master" else base.parent

    def made(name, make):
        folder, result = root / f"once_{name}", root / f"once_{name}.pickle"
        with FileLock(root / f"once_{name}.lock"):
            if not result.exists():
                folder.mkdir(exist_ok=True)
                result.write_bytes(pickle.dumps(make(folder)))
        return pickle.loads(result.read_bytes())

    return made


@pytest.fixture(scope="session")
def us(shared, once):
    """NHANES 2003-2008 with 2006 mortality and 2,000 draws."""
    options = {"data": shared / "data", "draws": 2000}
    return once("us", lambda folder: lifegap.build(US_STUDY, out=folder / "us.duckdb", **options))


@pytest.fixture(scope="session")
def built_in_run(once):
    """`lifegap build` in an empty folder."""
    folder, result = once("built_in", lambda folder: (folder, run(folder, "build")))
    assert result.returncode == 0, result.stderr
    return folder, result


@pytest.fixture(scope="session")
def built_in(built_in_run):
    return built_in_run[0] / "lifegap.duckdb"
