"""No output takes the place of an authority file, a backup or their logs."""

import os
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from authority_desk.cli import main
from authority_desk.desk import reports
from authority_desk.formats.export import replacing
from authority_desk.messages import Refusal
from authority_desk.store import backups
from authority_desk.store.opening import open_store
from tests.desk.cabinet import HAMA, create

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX links, locks or permissions")


@pytest.fixture
def others(store, tmp_path):
    """A folder with another authority file, a backup under a text file's name, and another program's database."""
    create(store, HAMA)
    (folder := tmp_path / "others").mkdir()
    open_store(folder / "other.db").close()
    backups.make(store, folder / "backup.txt")
    with closing(sqlite3.connect(folder / "foreign")) as connection:
        connection.execute("CREATE TABLE t (a)")
    return folder


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


@pytest.mark.parametrize("name", ["other.db", "backup.txt", "foreign", "other.db-wal", "backup.txt-journal"])
@pytest.mark.parametrize("command", [["export"], ["export", "--format", "xlsx"], ["catalogue", "export"]])
def test_an_export_over_a_database_is_refused(store, others, capsys, command, name):
    before = contents(others)
    assert main(["--db", str(store.path), *command, "-o", str(others / name)]) == 2
    assert "authority file" in capsys.readouterr().err
    assert contents(others) == before


def test_reports_rejects_and_backups_are_guarded_too(store, others, tmp_path):
    before = contents(others)
    with pytest.raises(Refusal, match="not replaced"):
        reports.write_findings(store, others / "other.db")
    with pytest.raises(Refusal, match="part of an authority file"):
        backups.make(store, others / "other.db-wal")
    (source := tmp_path / "bad.jsonl").write_text('{"hdng": "Example, Ann"}\n{"hdng": 1}\n')
    assert main(["--db", str(store.path), "import", str(source), "--rejects", str(others / "other.db")])
    assert contents(others) == before


@posix_only
@pytest.mark.parametrize("make_link", [os.symlink, os.link])
@pytest.mark.parametrize("suffix", ["", "-wal", "-shm"])
def test_a_link_to_the_open_file_is_refused_and_its_locks_are_kept(store, tmp_path, make_link, suffix):
    create(store, HAMA)
    make_link(f"{store.path}{suffix}", tmp_path / "list.txt")
    write_elsewhere = (
        "import sqlite3, sys; sqlite3.connect(sys.argv[1], timeout=0).execute('BEGIN IMMEDIATE')"
    )
    with store.writing():
        with pytest.raises(Refusal, match="authority file"), replacing(tmp_path / "list.txt"):
            pass
        other = subprocess.run([sys.executable, "-c", write_elsewhere, store.path], capture_output=True)
    assert b"database is locked" in other.stderr


def test_a_database_that_appears_during_the_export_is_kept(tmp_path):
    with pytest.raises(Refusal, match="not replaced"), replacing(tmp_path / "new.db"):
        open_store(tmp_path / "new.db").close()
    assert (tmp_path / "new.db").read_bytes().startswith(b"SQLite")


def test_a_name_that_only_ends_like_a_log_is_written(tmp_path):
    with replacing(tmp_path / "library-journal") as stream:
        stream.write(b"text")
    assert (tmp_path / "library-journal").read_bytes() == b"text"


@posix_only
@pytest.mark.parametrize("exists", [False, True])
def test_a_private_file_is_its_owners_from_the_first_byte(tmp_path, exists):
    if exists:
        (tmp_path / "rejects.txt").touch(0o644)
    with replacing(tmp_path / "rejects.txt", private=True) as stream:
        assert os.fstat(stream.fileno()).st_mode & 0o777 == 0o600
    assert (tmp_path / "rejects.txt").stat().st_mode & 0o777 == 0o600
