"""Finding duplicates, merging, and taking a merge back."""

import csv
import sys
from collections.abc import Iterator
from pathlib import Path

import click

from authority_desk.cli.console import FILE, Console, command, dry_run_flag, flag
from authority_desk.desk import merging, unmerging
from authority_desk.desk.duplicates import open_matches
from authority_desk.desk.editing import plain_id, require
from authority_desk.desk.importing import plan_import
from authority_desk.desk.importing.preview import arrivals_of, examine
from authority_desk.formats.source import Source
from authority_desk.matching.score import Match
from authority_desk.messages import counted, tr
from authority_desk.records.mapping import to_mapping
from authority_desk.records.record import Record
from authority_desk.records.tagged import format_record
from authority_desk.store.database import Store
from authority_desk.store.decisions import Decision

_Pair = tuple[Match, Record, Record]


def _in_database(console: Console, store: Store) -> Iterator[_Pair]:
    for match in open_matches(store, console.progress):
        yield match, require(store, match.a), require(store, match.b)


def _on_import(console: Console, store: Store, source: Source) -> list[_Pair]:
    plan = plan_import(store, source, progress=console.progress)
    report, arrivals = plan.report, examine(store, arrivals_of(plan), console.progress)
    if report.added + report.updated > len(arrivals):
        console.say(
            tr(
                f"Only the first {counted(len(arrivals), 'record')} were compared.",
                f"比較したのは最初の {len(arrivals):,} 件だけです。",
            )
        )
    pairs: dict[frozenset[str], _Pair] = {}
    for arrival in arrivals:
        for other, match in arrival.lookalikes:
            pairs.setdefault(frozenset((match.a, match.b)), (match, arrival.record, other))
    return sorted(pairs.values(), key=lambda pair: -pair[0].score)


@command(
    "duplicates",
    "List possible duplicates, strongest first; with FILE, those that importing it would bring.",
    "重複の候補を確からしい順に表示します。FILE を指定すると、取り込んだ場合の候補を表示します。",
)
@click.argument("file", type=FILE, required=False)
def duplicates(console: Console, file: Path | None) -> None:
    count = 0
    with console.store() as store:
        for match, a, b in _on_import(console, store, Source(file)) if file else _in_database(console, store):
            count += 1
            messages = [str(reason.message) for reason in match.reasons]
            console.emit(
                f"{match.verdict} {match.score:.2f}\n  {a.id} {a.hdng}\n  {b.id} {b.hdng}\n  {'; '.join(messages)}",
                a=a.id,
                b=b.id,
                verdict=match.verdict.value,
                score=match.score,
                reasons=[reason.code for reason in match.reasons],
                messages=messages,
                headings=[a.hdng, b.hdng],
            )
    console.say(tr(f"{counted(count, 'pair')}.", f"{count:,} 組"))


@command(
    "different", "Remember that two records are not duplicates.", "2 件が別のものであることを記録します。"
)
@click.argument("ids", nargs=2, metavar="ID ID")
@flag("--forget", "Take the decision back.", "この判定を取り消します。")
def different(console: Console, ids: tuple[str, str], forget: bool) -> None:
    with console.store() as store:
        merging.decide(store, [ids], None if forget else Decision.DIFFERENT)
    console.say(tr("Recorded.", "記録しました。"))


@command(
    "merge", "Merge records into KEEP, and print the result.", "レコードを KEEP に統合し、結果を表示します。"
)
@click.argument("keep")
@click.argument("drops", nargs=-1, required=True, metavar="DROP...")
@dry_run_flag()
@flag(
    "--force",
    "Merge though the kinds differ or a field repeats too often.",
    "種別が異なる場合や、繰り返し数の上限を超える場合も統合します。",
)
def merge(console: Console, keep: str, drops: tuple[str, ...], dry_run: bool, force: bool) -> None:
    with console.store() as store:
        planned = merging.preview(store, keep, drops)
        merging.refuse_obstacles(planned.plan, accepted=force)
        result = planned.plan.result if dry_run else merging.merge(store, keep, drops, accept_obstacles=force)
    for conflict in planned.plan.conflicts:
        lost = " / ".join(option.value for option in conflict.values[1:])
        console.say(tr(f"{conflict.tag}: not taken: {lost}", f"{conflict.tag}: 採用しなかった値: {lost}"))
    for finding in planned.findings:
        console.say(f"{finding.level} {finding.code} {finding.field}: {finding.message}")
    if dry_run:
        console.say(tr("Dry run: nothing changed.", "試行のみで、変更していません。"))
    console.emit(
        format_record(result).rstrip("\n"), **to_mapping(result), merged=[drop.id for drop in planned.drops]
    )


@command(
    "unmerge",
    "Reverse the merge that took ID away, keeping later edits.",
    "ID の統合を取り消します。その後の修正は残します。",
)
@click.argument("dropped", metavar="ID")
def unmerge(console: Console, dropped: str) -> None:
    with console.store() as store:
        for record in unmerging.unmerge(store, plain_id(dropped)):
            console.emit(f"{record.id}  {record.hdng}", id=record.id, heading=record.heading.access_point)


@command(
    "redirects", "Print the table of old and new IDs, as CSV.", "旧 ID と新 ID の対応表を CSV で出力します。"
)
def redirects(console: Console) -> None:
    with console.store() as store:
        rows = list(merging.redirect_table(store))
    if console.as_json:
        for old, new in rows:
            console.emit("", old=old, new=new)
    else:
        csv.writer(sys.stdout, lineterminator="\n").writerows([merging.REDIRECT_HEADS, *rows])
