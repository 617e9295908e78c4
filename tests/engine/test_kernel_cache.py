"""The cache of compiled kernels."""

from jostle import compiling


def folder_for(source):
    compiling._folder_for.cache_clear()
    compiling._read.cache_clear()
    return compiling._folder_for(source)


def test_an_edit_to_a_callee_in_another_file_changes_the_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("JOSTLE_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(compiling, "_ENGINE", tmp_path)
    (tmp_path / "jostle").mkdir()
    caller, callee, stranger = (tmp_path / "jostle" / f"{name}.py" for name in "abc")
    caller.write_text("from jostle.b import answer\n")
    callee.write_text("answer = 1\n")
    first = folder_for(caller)
    stranger.write_text("other = 1\n")
    assert folder_for(caller) == first
    callee.write_text("answer = 2\n")
    assert folder_for(caller) != first


def test_kernels_run_when_the_cache_cannot_be_made(tmp_path, monkeypatch):
    (tmp_path / "a-file").touch()
    monkeypatch.setenv("JOSTLE_CACHE", str(tmp_path / "a-file"))
    compiling._folder_for.cache_clear()
    assert compiling.kernel(lambda x: x + 1)(1) == 2
