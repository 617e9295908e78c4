from types import SimpleNamespace

import pytest

from jostle_app.cli.main import main


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs `jostle` in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(line):
        with pytest.raises(SystemExit) as stop:
            main(line.split())
        out, err = capsys.readouterr()
        return SimpleNamespace(status=stop.value.code, out=out, err=err)

    return run
