import os
import random
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

os.environ["SDL_VIDEODRIVER"] = "dummy"

# Seeded and untimed: a first call may have to compile a kernel.
settings.register_profile(
    "jostle",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=25,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("jostle")


@pytest.fixture(scope="session")
def shared():
    """Other people's files, kept beside the checkout."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("the ../shared folder of third-party files is not here")
    return folder


@pytest.fixture(autouse=True)
def data_folder(tmp_path_factory, monkeypatch):
    """Keeps every test away from the user's own recent files and unsaved work."""
    folder = tmp_path_factory.mktemp("data")
    monkeypatch.setenv("JOSTLE_DATA", str(folder))
    return folder


@pytest.fixture
def damaged():
    """A fuzzer: seeded copies of a file, each with a few bytes changed, cut or repeated."""
    scraps = [b"", b"\0", b"\xff", b"\n", b"nan", b"1e999", b"-1", b"0", b"null", b"9" * 30]
    scraps += [bytes([mark]) for mark in b"[]{}(),:;&*!#\"' \t-."]

    def copies(original, count):
        rng = random.Random(1)
        for _ in range(count):
            data = bytearray(original)
            for _ in range(rng.randint(1, 3)):
                start, other = rng.randrange(len(data) + 1), rng.randrange(len(original))
                scrap = rng.choice([*scraps, original[other : other + 30]])
                data[start : start + rng.choice([0, 1, 1, 4, 40])] = scrap
            yield bytes(data)

    return copies


@pytest.fixture
def plugin(tmp_path):
    """Writes a plugin file. Forces that the test defines are forgotten after it."""
    from jostle.model.library import custom_terms

    def write(body, encoding="utf-8"):
        path = tmp_path / "forces.py"
        path.write_text(f"import jostle\n@jostle.custom_force\n{body}\n", encoding)
        return path

    yield write
    custom_terms.clear()
