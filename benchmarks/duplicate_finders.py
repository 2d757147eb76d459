"""The ways of finding duplicates that the benchmarks compare. Each gives pairs of record IDs."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable
from itertools import combinations
from pathlib import Path
from tempfile import TemporaryDirectory

from authority_desk.desk.duplicates import open_matches
from authority_desk.matching.score import Match
from authority_desk.records.record import Record
from authority_desk.store.change import Action, changing
from authority_desk.store.opening import open_store

Pairs = set[frozenset[str]]


def shipped_scan(records: list[Record]) -> list[Match]:
    """What `authority-desk duplicates` lists for a file of these records."""
    with TemporaryDirectory() as folder, open_store(Path(folder, "scanned.db")) as store:
        with changing(store, Action.IMPORT) as change:
            for record in records:
                change.put_unlinked(record)
        return open_matches(store)


def access_point(record: Record) -> str:
    return record.hdng.partition("||")[0]


def fingerprint(record: Record) -> str:
    """As OpenRefine's: lower case, no punctuation or accents, distinct words in order."""
    text = unicodedata.normalize("NFKD", access_point(record).lower())
    return " ".join(sorted(set(re.sub(r"[^\w\s\u3099\u309a]", "", text).split())))


def pairs_by(key: Callable[[Record], object], records: list[Record]) -> Pairs:
    groups = defaultdict(list)
    for record in records:
        groups[record.is_title, key(record)].append(record.id)
    return {frozenset(pair) for group in groups.values() for pair in combinations(group, 2)}
