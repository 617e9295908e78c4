"""The engine stands alone."""

import ast
from pathlib import Path

ENGINE = Path(__file__).parents[1] / "engine"


def imported_by(source):
    for node in ast.walk(ast.parse(source.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module or ""


def test_the_engine_imports_neither_pygame_nor_the_app():
    imports = {(source, name) for source in ENGINE.rglob("*.py") for name in imported_by(source)}
    assert len(imports) > 100
    assert not {entry for entry in imports if entry[1].startswith(("pygame", "jostle_app"))}
