"""The `run` fixture fails on any unexpected error."""

import random
from pathlib import Path

import pytest

from tests.cli.shelf import KEEP, OTHER, in_new_process

ABSENT = "DA02864860"


@pytest.mark.parametrize(
    "line",
    [
        "frobnicate",
        "import",
        "search 霧 --limit -1",
        "export --format docx",
        "export --encoding klingon",
        "export --format marc --encoding cp932",
        "export -o t.db",
        "export -o no/such/folder.txt",
        f"export {ABSENT}",
        "import records.txt --encoding klingon",
        "import records.txt --format xlsx",
        "import records.txt --rejects t.db",
        "import records.txt --rejects records.txt",
        "show 霧島",
        "show \udcff",
        f"history {ABSENT}",
        f"link {KEEP} {KEEP}",
        f"unlink {KEEP} {OTHER}",
        f"delete {KEEP} {ABSENT}",
        f"merge {KEEP} {KEEP}",
        f"merge {KEEP} {OTHER} {ABSENT}",
        f"different {KEEP} {KEEP}",
        f"unmerge {KEEP}",
        "fix no.such-rule",
        "redo",
        "backup t.db",
        "backup records.txt",
        "restore records.txt",
        "catalogue link",
        f"catalogue link BB90000011 1 {KEEP}",
        "catalogue export --encoding marc-8",
        "catalogue import records.txt --rejects t.db",
        "--db records.txt search 霧",
        "--db . search 霧",
        "--db mistyped.db verify",
        "--db mistyped.db export -o records.txt",
        "--db mistyped.db catalogue export -o records.txt",
    ],
)
def test_a_refusal_has_status_2_speaks_both_languages_and_changes_nothing(run, filled, line):
    def files():
        return {path: path.read_bytes() for path in Path().iterdir() if path.is_file()}

    before = files()
    english, japanese = (run("--lang", language, *line.split()) for language in ("en", "ja"))
    assert english[:2] == japanese[:2] == (2, "")
    assert english.err and japanese.err != english.err and not japanese.err.isascii()
    assert files() == before


@pytest.mark.parametrize("command", ["import", "check", "catalogue import", "catalogue check", "restore"])
def test_a_bad_file_gets_a_message(run, filled, command):
    before = run("export").out
    contents = [
        b"",
        b"\n\n",
        random.Random(1).randbytes(3000),
        b"PK\x03\x04 cut",
        b"<a><b></a>",
        b"%PDF-1.7\n\xe2\xe3",
    ]
    for number, content in enumerate(contents):
        Path(str(number)).write_bytes(content)
    for name in (*map(str, range(len(contents))), "missing", ".", "t.db"):
        ran = run(*command.split(), name)
        assert ran.status in (1, 2) and ran.err, name
    assert run("export").out == before


@pytest.mark.parametrize(
    "line", ["search 霧", "export", "check", "history", "duplicates", "import records.txt --dry-run"]
)
def test_reading_does_not_create_a_file(run, filled, line):
    assert run("--db", "new.db", *line.split()).status == 0
    assert not Path("new.db").exists()


def test_an_unexpected_error_is_logged_without_a_traceback(run, filled, monkeypatch, capsysbinary):
    from authority_desk.cli import main

    monkeypatch.setattr("authority_desk.store.records.follow", lambda *_: 1 / 0)
    assert main(["--db", "t.db", "show", KEEP]) == 2
    assert b"errors.log" in capsysbinary.readouterr().err


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize("command", [["export"], ["show", KEEP]])
def test_output_to_a_full_disk(filled, command):
    with Path("/dev/full").open("w") as full:
        ran = in_new_process("-m", "authority_desk", "--db", "t.db", *command, stdout=full)
    assert ran.returncode == 2 and len(ran.stderr.splitlines()) == 1
