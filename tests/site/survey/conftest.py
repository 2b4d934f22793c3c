import pytest


@pytest.fixture(scope="session")
def coast_cache(tmp_path_factory):
    return tmp_path_factory.mktemp("cache")


@pytest.fixture(autouse=True)
def own_cache(coast_cache, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(coast_cache))
