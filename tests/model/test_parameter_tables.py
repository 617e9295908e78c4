import runpy
from pathlib import Path

import pytest

import jostle

FOLDER = Path(__file__).parents[2] / "docs" / "models"
tables = runpy.run_path(str(FOLDER / "update_tables.py"))


@pytest.mark.parametrize("name", ["README", *jostle.models()])
def test_each_model_has_a_page_with_a_current_table(name):
    page = FOLDER / f"{name}.md"
    text = page.read_text(encoding="utf-8")
    assert tables["START"] in text and tables["END"] in text
    assert text == tables["refreshed"](page), "run python docs/models/update_tables.py"


def test_a_stale_table_is_replaced_and_the_prose_kept(tmp_path):
    page = tmp_path / "escape-panic.md"
    page.write_text(f"Before\n{tables['START']}\nstale\n{tables['END']}\nAfter\n")
    text = tables["refreshed"](page)
    assert text.startswith("Before\n") and text.endswith("\nAfter\n") and "stale" not in text
    assert "| `drive.relaxation` | τ |" in text
