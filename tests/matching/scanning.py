"""The shipped scan, run on a temporary authority file."""

from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from authority_desk.desk.duplicates import open_matches
from authority_desk.records.ids import local_id
from authority_desk.records.tagged import parse_record
from authority_desk.store.change import Action, changing
from authority_desk.store.opening import open_store


def record(text, kind="p"):
    """A heading, then any other fields after ` // `."""
    hdng, *fields = text.split(" // ")
    typed = [] if kind in ("", "title") or "TYPE" in text else [f"TYPE:{kind}"]
    return parse_record([f"HDNG:{hdng}", *typed, *fields], is_title=kind == "title")


def numbered(records):
    return [
        each if each.id else replace(each, id=local_id(number, is_title=each.is_title))
        for number, each in enumerate(records, 1)
    ]


@cache
def _empty_file():
    with TemporaryDirectory() as folder:
        open_store(Path(folder, "empty.db")).close()
        return Path(folder, "empty.db").read_bytes()


@contextmanager
def file_of(records):
    with TemporaryDirectory() as folder:
        path = Path(folder, "scanned.db")
        path.write_bytes(_empty_file())
        with open_store(path) as store:
            with changing(store, Action.IMPORT) as change:
                for each in numbered(records):
                    change.put(each)
            yield store


def scan(records):
    with file_of(records) as store:
        return open_matches(store)
