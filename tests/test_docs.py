"""The examples in the README and the docs run, and their links lead somewhere."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

import jostle

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)


def over(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: str(page.relative_to(ROOT)))


@over([page for page in PAGES if blocks(page, "python")])
def test_python_examples_run(page, tmp_path):
    # In a process of their own, as they may register forces.
    (tmp_path / "example.py").write_text("\n".join(blocks(page, "python")), "utf-8")
    ran = subprocess.run([sys.executable, "example.py"], cwd=tmp_path, capture_output=True)
    assert ran.returncode == 0, ran.stderr.decode()


@over([page for page in PAGES if any(b.startswith("version:") for b in blocks(page, "yaml"))])
def test_level_examples_run(page):
    for text in blocks(page, "yaml"):
        if text.startswith("version:"):
            sim = jostle.Simulation(jostle.loads(text))
            sim.step(10)
            assert not sim.warnings


@over(PAGES)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
