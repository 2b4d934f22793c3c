import pytest

from tests.service.running import Service, add_accounts
from tests.signoff.appendices import TWO_SHEETS


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    """Its appendices are cut down to two sheets, to be quick."""
    folder = tmp_path_factory.mktemp("service")
    (folder / "templates").mkdir()
    (folder / "templates" / "appendix.html").write_text(TWO_SHEETS)
    add_accounts(folder / "data")
    with Service(folder / "data", "--templates", folder / "templates") as running:
        yield running


@pytest.fixture
def data(tmp_path):
    add_accounts(tmp_path / "data")
    return tmp_path / "data"
