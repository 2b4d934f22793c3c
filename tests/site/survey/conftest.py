import pytest


@pytest.fixture(scope="session")
def coast_cache(tmp_path_factory):
    return tmp_path_factory.mktemp("cache")


@pytest.fixture(autouse=True)
def own_cache(coast_cache, monkeypatch):
    monkeypatch.setenv("REPORTGEN_CACHE", str(coast_cache))
    monkeypatch.setenv("REPORTGEN_OS_API", "http://127.0.0.1:9/none")
