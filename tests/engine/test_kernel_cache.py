"""The cache of compiled kernels."""

import errno
import os
import subprocess
import sys
from collections import namedtuple
from pathlib import Path

import pytest
from filelock import FileLock

from jostle.jit import cache
from jostle.jit.claims import IfMissing, Skipped, if_missing
from jostle.jit.decorators import kernel


@pytest.fixture(autouse=True)
def kernels(tmp_path, monkeypatch):
    monkeypatch.setenv("JOSTLE_CACHE", str(tmp_path / "cache"))
    cache._say.cache_clear()
    return tmp_path / "cache" / "kernels"


def double(x):
    return 2 * x


def compiles():
    """Whether a new start has to compile. Either way the kernel must work."""
    started = kernel(double)
    assert started(21) == 42
    return not started.stats.cache_hits


CALLEE = "from jostle.kit import helper\nSIZE = 1\n@helper\ndef size():\n    return SIZE + 0\n"
CALLER = "from jostle.kit import kernel\n@kernel\ndef twice():\n    return 2 * size()\n"


def run_afresh(callee):
    """What the kernel returns, and whether it had to be compiled."""
    one, other = {"__name__": __name__}, {"__name__": __name__}
    exec(callee, one)
    other["size"] = one["size"]
    exec(CALLER, other)
    return other["twice"](), not other["twice"].stats.cache_hits


def test_an_edit_to_a_callee_in_another_file_is_noticed_and_one_beside_it_is_not():
    assert run_afresh(CALLEE) == (2, True)
    assert run_afresh(f"# A remark.\nOTHER = 5\n{CALLEE}") == (2, False)
    assert run_afresh(CALLEE.replace("= 1", "= 2")) == (4, True)
    assert run_afresh(CALLEE.replace("+ 0", "+ 2")) == (6, True)


def test_tuples_that_differ_only_in_the_order_of_their_fields_are_told_apart():
    def first(pair):
        return pair.a

    assert kernel(first)(namedtuple("Pair", "a b")(1, 2)) == 1
    assert kernel(first)(namedtuple("Pair", "b a")(1, 2)) == 2


@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[:900], lambda data: data[:900] + b"??" + data[902:]],
    ids=["empty", "cut short", "changed"],
)
def test_a_damaged_file_is_compiled_again_and_mended(kernels, caplog, damage):
    assert compiles()
    (file,) = kernels.glob("*")
    file.write_bytes(damage(file.read_bytes()))
    assert compiles()
    assert "damaged" in caplog.text
    assert not compiles()


def test_kernels_run_when_the_cache_cannot_be_made(kernels, caplog):
    kernels.parent.touch()
    assert compiles()
    assert "JOSTLE_CACHE" in caplog.text


def test_a_full_disk_is_mentioned_once_and_leaves_no_scraps(kernels, caplog, monkeypatch):
    def refuse(path, data):
        path.touch()
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", refuse)
    assert compiles() and compiles()
    assert caplog.text.count("No space left") == 1
    assert not list(kernels.glob("*"))


def test_entries_that_have_long_gone_unused_are_pruned(kernels):
    stale, fresh, other = (kernels / name for name in (f"a-{'0' * 16}", f"b-{'0' * 16}", "notes"))
    for folder in (stale, fresh, other):
        folder.mkdir(parents=True)
    for folder in (stale, other):
        os.utime(folder, (0, 0))
    assert compiles()
    assert (stale.exists(), fresh.exists(), other.exists()) == (False, True, True)


def test_a_kernel_that_another_has_claimed_is_skipped_only_on_request(kernels):
    with pytest.raises(Skipped), if_missing(IfMissing.SKIP):
        compiles()
    assert compiles()
    (file,) = kernels.glob("*")
    file.unlink()
    others = FileLock(kernels.with_name("claims") / file.name)
    with others, pytest.raises(Skipped), if_missing(IfMissing.SKIP_IF_CLAIMED):
        compiles()
    with if_missing(IfMissing.SKIP_IF_CLAIMED):
        assert compiles()


NEEDS_NO_MORE = """
import sys
import jostle
from jostle.jit import cache

level, loaded = jostle.load(sys.argv[1]), []
if sys.argv[2] == "all":
    jostle.warm_up()
else:
    jostle.warm_up(None, ["everyday"], level=level)
usual = cache.KernelStore.read
cache.KernelStore.read = lambda store, key: loaded.append(store._function) or usual(store, key)
jostle.Simulation(level, "everyday").step(400)
assert not loaded, loaded
"""


@pytest.mark.parametrize(
    ("level", "extent"), [("welcome", "own"), ("inward-door", "all"), ("corridor-246", "all")]
)
def test_warming_up_covers_what_a_run_calls(level, extent, monkeypatch):
    monkeypatch.undo()  # the cache that the other tests have filled
    subprocess.run([sys.executable, "-c", NEEDS_NO_MORE, level, extent], check=True)
