import pytest

from tests.published.page import AREAS, PAGE, comparisons_of, tables_of


@pytest.mark.parametrize("area", AREAS)
def test_published_values_reproduce(area):
    rows = comparisons_of(area)
    assert any(row.allowed is not None for row in rows)
    assert [row for row in rows if row.allowed is not None and not abs(row.ours - row.expected) <= row.allowed] == []
    assert [row for row in rows if row.allowed is None and not row.remark] == []


@pytest.mark.parametrize("area", AREAS)
def test_the_validation_page_is_current(area):
    assert tables_of(area) in PAGE.read_text(encoding="utf-8"), "run: python -m tests.published.page"
