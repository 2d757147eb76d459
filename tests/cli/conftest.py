import json
from typing import NamedTuple

import pytest

from authority_desk.cli import main
from tests.cli.shelf import RECORDS


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def lines(self):
        return [json.loads(line) for line in self.out.splitlines()]


@pytest.fixture
def run(tmp_path, capsysbinary, monkeypatch):
    """Runs a command on t.db, in the test's own folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        status = main(["--db", "t.db", *arguments])
        ran = Ran(status, *(text.decode(errors="replace") for text in capsysbinary.readouterr()))
        assert not (tmp_path / "home" / "errors.log").exists(), (tmp_path / "home" / "errors.log").read_text()
        return ran

    return run


@pytest.fixture
def filled(run, tmp_path):
    (tmp_path / "records.txt").write_text(RECORDS, encoding="utf-8")
    assert run("import", "records.txt").status == 0
