import os
from pathlib import Path

import pytest

from reportgen.files import write_whole
from reportgen.site.data.adding import add_data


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


@pytest.fixture
def hold(empty_cache, tmp_path):
    """Takes zips into the cache."""

    def add(*zips):
        for content in zips:
            (tmp_path / "download.zip").write_bytes(content)
            add_data(tmp_path / "download.zip")

    return add
