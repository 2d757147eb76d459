"""The measurements of speed.py that need no window. Each runs in a process of its own, and prints JSON."""

import json
import random
import sqlite3
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import Path
from statistics import median, quantiles

from authority_desk.desk import duplicates, editing, history, merging
from authority_desk.desk.exporting import ExportChoice, export_to_file
from authority_desk.desk.importing import import_file
from authority_desk.formats.source import Source
from authority_desk.records.kind import Kind
from authority_desk.records.record import Record
from authority_desk.store import findings, records
from authority_desk.store.database import Store
from authority_desk.store.listing import Filter, browse
from authority_desk.store.opening import open_store
from authority_desk.store.search import search
from authority_desk.text.romaji import romaji_key

PAGE = 100  # the window's
COMMON_QUERIES = ("田", "コウ", "子", "ア", "a", "s", "ko", "佐藤", "ひろし", "smith", "大学", "univ", "r, J")
AWKWARD_QUERIES = ("akkai", "サトウ, レ", "sato r")  # most of what the index gives for them may be no hit


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def spread(times: Iterable[float]) -> dict[str, float]:
    times = list(times)
    return {"median": median(times), "p95": quantiles(times, n=20)[-1], "worst": max(times)}


def sampled(store: Store, count: int, seed: int) -> list[Record]:
    numbers = random.Random(seed).sample(store.column("SELECT number FROM records"), count)
    return [records.by_number(store, n) for n in numbers]


def bare_insert(text: Path, _: Path) -> dict:
    """Each record's text into one table, and its names and readings, cut out beforehand, into another with an index."""
    blocks = text.read_text(encoding="utf-8").split("\n\n")
    lines = ((line, n) for n, block in enumerate(blocks) for line in block.split("\n"))
    headings = ((line, n) for line, n in lines if line.startswith(("HDNG:", "SF:", "SAF:")))
    names = [(name, n) for line, n in headings for name in line.partition(":")[2].split("||")]
    path = text.with_name("bare.db")

    def insert() -> None:
        with closing(sqlite3.connect(path)) as connection, connection:
            connection.execute("CREATE TABLE records (n INTEGER PRIMARY KEY, text)")
            connection.execute("CREATE TABLE strings (text, n)")
            connection.executemany("INSERT INTO records VALUES (?, ?)", enumerate(blocks))
            connection.executemany("INSERT INTO strings VALUES (?, ?)", names)
            connection.execute("CREATE INDEX strings_text ON strings (text)")

    path.unlink(missing_ok=True)
    taken = seconds(insert)
    path.unlink()
    return {"seconds": taken}


def importing(text: Path, file: Path) -> dict:
    """`locked` is for how long others could not write."""
    for part in file.parent.glob(f"{file.name}*"):
        if part.is_file():
            part.unlink()
    with open_store(file) as store:
        moments, writing = [], store.writing

        @contextmanager
        def timed_writing() -> Iterator[None]:
            moments.append(time.perf_counter())
            with writing():
                yield
            moments.append(time.perf_counter())

        store.writing = timed_writing
        taken = seconds(lambda: import_file(store, Source(text)))
        return {"seconds": taken, "locked": moments[-1] - moments[0]}


def scanning(_: Path, file: Path) -> dict:
    with open_store(file) as store:
        store.set_setting("scanned", None)
        whole = seconds(lambda: duplicates.queue(store))
        pairs = store.value("SELECT count(*) FROM matches")
        record = sampled(store, 1, seed=1)[0]
        editing.save(store, record.adding("NOTE", "「川霧の町」による"), record)
        again = seconds(lambda: duplicates.queue(store))
        history.undo(store)
        return {"seconds": whole, "pairs": pairs, "again": again}


def exporting(text: Path, file: Path) -> dict:
    target = text.with_name("exported.txt")
    with open_store(file) as store:
        taken = seconds(lambda: export_to_file(store, target, ExportChoice()))
    target.unlink()
    return {"seconds": taken}


def _queries(store: Store) -> list[str]:
    """What is in the box while a name, its reading or its romaji is typed; every third starts in mid-name."""
    chance, queries = random.Random(1), [*COMMON_QUERIES, *AWKWARD_QUERIES]
    for number, record in enumerate(sampled(store, 600, seed=2)):
        heading = record.heading
        text = chance.choice([heading.name, *filter(None, (heading.reading, romaji_key(heading.reading)))])
        start = 0 if number % 3 else chance.randrange(len(text))
        queries.append(text[start : start + chance.randint(1, 8)].strip(" ,.") or text[:1])
    return queries


def searching(_: Path, file: Path) -> dict:
    with open_store(file) as store:
        duplicates.warm_up(store)  # as the window does when it opens
        like = "SELECT count(*) FROM names WHERE key LIKE ?"
        scan = median(seconds(partial(store.value, like, f"%{query}%")) for query in COMMON_QUERIES[::3])
        times = {query: seconds(partial(_first_page, search, store, query)) for query in _queries(store)}
        counts = findings.counts_by_rule(store)
        filters = [Filter(kind, attention) for kind in (None, *Kind) for attention in (False, True)]
        filters += (Filter(code=count.code) for count in counts)
        return {
            "like": scan,
            "search": spread(times.values()),
            "slowest": max(times, key=times.get),
            "田": times["田"],
            "コウ": times["コウ"],
            "lists": spread(seconds(partial(_first_page, browse, store, where)) for where in filters),
            "counts": seconds(partial(findings.counts_by_rule, store)),
        }


def _first_page(hits: Callable, *asked: object) -> list:
    return list(islice(hits(*asked), PAGE))


def one_record(_: Path, file: Path) -> dict:
    def examine(record: Record) -> None:
        editing.review(store, record, record)
        duplicates.lookalikes(store, record)

    def undone(change: Callable[[], object]) -> float:
        taken = seconds(change)
        history.undo(store)
        return taken

    with open_store(file) as store:
        chosen = sampled(store, 900, seed=3)
        for record in chosen[:100]:  # the first use of each rule compiles its patterns
            examine(record)
        checks = [seconds(partial(examine, record)) for record in chosen[100:500]]
        persons = [record for record in chosen[500:] if record.kind is Kind.PERSON]
        edits = (
            (replace(record, see_from=(*record.see_from, "Quill, Ada")), record) for record in persons[:80]
        )
        saves = [undone(partial(editing.save, store, *edit)) for edit in edits]
        pairs = zip(persons[80:160], persons[160:240], strict=True)
        merges = [undone(partial(merging.merge, store, keep.id, [drop.id])) for keep, drop in pairs]
        return {"check": spread(checks), "save": spread(saves), "merge": spread(merges)}


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]](*map(Path, sys.argv[2:]))))
