import runpy
from pathlib import Path


def test_the_published_schema_and_tables_are_current():
    script = Path(__file__).parents[2] / "docs/update_level_format.py"
    for path, text in runpy.run_path(str(script))["current_files"]().items():
        assert path.read_text("utf-8") == text, f"run: python docs/{script.name}"
