"""What import-linter cannot check of the layers."""

import ast
from importlib import import_module
from pathlib import Path

ROOT = Path(__file__).parents[1]


def imported_by(source):
    for node in ast.walk(ast.parse(source.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module or ""


def test_the_app_uses_a_small_surface_of_the_engine():
    names = {name for source in (ROOT / "app").rglob("*.py") for name in imported_by(source)}
    used = {name for name in names if name.split(".")[0] == "jostle"}
    assert "jostle" in used
    assert len(used) <= 20, sorted(used)
    assert {name for name in used if name.count(".") > 1} <= {
        "jostle.jit.decorators",
        "jostle.jit.simd",
    }


def test_every_name_on_a_packages_surface_exists():
    stubs = list((ROOT / "engine" / "jostle").glob("*/__init__.pyi"))
    assert stubs
    for stub in stubs:
        package = import_module(f"jostle.{stub.parent.name}")
        assert all(hasattr(package, name) for name in package.__all__)


def test_only_one_folder_reaches_into_numba():
    sources = [*(ROOT / "engine").rglob("*.py"), *(ROOT / "app").rglob("*.py")]
    prying = {s.parent for s in sources if any(n.startswith("numba.core") for n in imported_by(s))}
    assert prying == {ROOT / "engine" / "jostle" / "jit" / "internals"}
