"""Checking records, fixing many at once, and erasing private data."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click

from authority_desk.cli.console import FILE, Console, command, dry_run_flag
from authority_desk.cli.exchange import open_source, source_options
from authority_desk.desk import quality
from authority_desk.desk.history import changed_lines
from authority_desk.desk.privacy import purge_history
from authority_desk.formats.file_mark import without_mark
from authority_desk.formats.items import Read, Rejected
from authority_desk.formats.source import Source
from authority_desk.messages import Message, Refusal, tr
from authority_desk.records.record import Record
from authority_desk.rules.check import RULES
from authority_desk.rules.check import check as check_record
from authority_desk.rules.finding import Finding, Level
from authority_desk.rules.peers import PeersInMemory
from authority_desk.store import records

_Placed = Iterator[tuple[int, Record, Finding]]


def emit_finding(console: Console, position: int, record_id: str, label: str, finding: Finding) -> None:
    console.emit(
        f"{position} {record_id or '-'} {label}\n  {finding.level} {finding.code} {finding.field}: "
        f"{finding.message} ({finding.rule.clause})",
        record=position,
        id=record_id or None,
        field=finding.field,
        code=finding.code,
        level=finding.level.value,
        clause=finding.rule.clause,
        message=str(finding.message),
        number=finding.number + 1,
        span=finding.span,
        fixable=finding.fix is not None,
    )


def sum_up(console: Console, counts: dict[Level, int]) -> int:
    """Returns the exit status."""
    console.say(quality.tally(counts))
    return 1 if counts[Level.ERROR] else 0


def _in_source(source: Source) -> _Placed:
    """The file is read twice, so that its unreadable records are never held together."""
    found = [without_mark(item.record)[0] for item in source.items() if isinstance(item, Read)]
    peers, in_order = PeersInMemory(found), iter(found)
    for position, item in enumerate(source.items(), 1):
        if isinstance(item, Read):
            record = next(in_order, item.record)
            yield from ((position, record, finding) for finding in check_record(record, peers))
        elif isinstance(item, Rejected):
            why = Message(f"{item.place.en}: {item.reason.en}", f"{item.place.ja}: {item.reason.ja}")
            yield position, Record(), Finding(RULES["syntax"], Level.ERROR, "", 0, "", (0, 0), why)


def _in_database(console: Console) -> _Placed:
    with console.store() as store, store.reading():
        position, last = 0, ""
        for record, finding in quality.all_findings(store):
            position += records.count_between(store, last, record.id)
            last = record.id
            yield position, record, finding


@command(
    "check",
    "List findings: in FILE, else in the authority file.",
    "規則に照らして点検します。FILE を省くと典拠ファイル全体が対象です。",
)
@click.argument("file", type=FILE, required=False)
@source_options
def check(console: Console, file: Path | None, **reading: Any) -> int:
    counts = dict.fromkeys(Level, 0)
    for position, record, finding in (
        _in_source(open_source(console, file, **reading)) if file else _in_database(console)
    ):
        counts[finding.level] += 1
        emit_finding(console, position, record.id, record.heading.access_point, finding)
    return sum_up(console, counts)


@command(
    "fix",
    "Apply one rule's fix to every record, as one undo step.",
    "1 つの規則の修正を全レコードに適用します。",
)
@click.argument("code")
@dry_run_flag()
def fix(console: Console, code: str, dry_run: bool) -> None:
    if code not in RULES:
        raise Refusal(
            f"There is no rule “{code}”. `check` prints each finding's code.",
            f"「{code}」という規則はありません。コードは check で表示されます。",
        )
    with console.store() as store:
        if dry_run:
            for before, after in quality.mends(store, code):
                removed, added = changed_lines(before, after)
                lines = (before.id, *(f"  - {line}" for line in removed), *(f"  + {line}" for line in added))
                console.emit("\n".join(lines), id=before.id, removed=removed, added=added)
            return
        report = quality.fix_many(store, code, console.progress)
    console.emit(str(report.summary), fixed=report.fixed, left=report.left)
    if report.purge:
        console.say(report.purge.message)


@command(
    "purge",
    "Erase private data that only the history still holds.",
    "履歴にだけ残っている個人情報を消去します。",
)
def purge(console: Console) -> None:
    with console.store() as store:
        done = purge_history(store)
    console.emit(
        str(done.message) if done else tr("The history holds none.", "履歴に個人情報はありません。"),
        erased=done.erased if done else 0,
        backups=[str(path) for path in done.backups] if done else [],
    )
