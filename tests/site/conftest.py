import pytest

from reportgen.site.data.adding import add_data


@pytest.fixture
def hold(empty_cache, tmp_path):
    """Takes zips into the cache."""

    def add(*zips):
        for content in zips:
            (tmp_path / "download.zip").write_bytes(content)
            add_data(tmp_path / "download.zip")

    return add
