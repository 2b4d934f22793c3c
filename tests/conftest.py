import atexit
import gc
import os
import shutil
import tempfile
from importlib import import_module
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from reportgen.files import write_whole

# No test may reach Ordnance Survey, or touch the cache of whoever runs it.
os.environ["REPORTGEN_OS_API"] = "http://127.0.0.1:9/none"
if "PYTEST_XDIST_WORKER" not in os.environ:
    os.environ["REPORTGEN_CACHE"] = tempfile.mkdtemp(prefix="reportgen-cache-")
    atexit.register(shutil.rmtree, os.environ["REPORTGEN_CACHE"], ignore_errors=True)

# As the command tunes its own process.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(200_000, 5, 5)

# Seeded and quick: the same examples on every run.
settings.register_profile(
    "seeded", derandomize=True, max_examples=40, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _remembered():
    import_module("tests.remembered")


@pytest.fixture(scope="module", autouse=True)
def _frozen_heap():
    """Each PDF's layout starts with a full collection, which would walk every module, test and cache."""
    gc.freeze()


@pytest.fixture
def empty_cache(tmp_path, monkeypatch):
    """No site data, and the run's coastline extracts, which are slow to make."""
    cache = tmp_path / "cache"
    cache.mkdir()
    for extract in Path(os.environ["REPORTGEN_CACHE"]).glob("coast-*"):
        (cache / extract.name).write_bytes(extract.read_bytes())
    shared = Path(os.environ["REPORTGEN_CACHE"])
    monkeypatch.setenv("REPORTGEN_CACHE", str(cache))
    yield cache
    shared.mkdir(parents=True, exist_ok=True)
    for extract in cache.glob("coast-*"):
        if not (shared / extract.name).exists():
            write_whole(shared / extract.name, extract.read_bytes())


def pytest_collection_modifyitems(items):
    """The slow files go first, so that the cores finish together."""
    for item in items:
        # Most tests sign a cut-down appendix, which draws caveats. The tests of caveats catch their own.
        item.add_marker(pytest.mark.filterwarnings("ignore::reportgen.signoff.signing.SigningCaveat"), append=False)
    slow = ("tests/test_tutorial", "tests/service/", "tests/cli/", "tests/report/", "tests/signoff/", "tests/archive/")
    items.sort(key=lambda item: [*map(item.nodeid.startswith, slow), True].index(True))


def pytest_sessionfinish():
    gc.freeze()  # pytest ends with several collections
