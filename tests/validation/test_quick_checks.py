import pytest

from jostle.validation.running import GROUPS, validate


@pytest.mark.parametrize("group", GROUPS)
def test_no_quick_check_misses(group):
    rows = validate([group], quick=True).get(group, [])
    assert [row for row in rows if row.verdict == "miss"] == []
