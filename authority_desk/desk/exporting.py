"""Exporting records. Private data stays in the library unless the user says otherwise."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path
from typing import BinaryIO, NamedTuple

from authority_desk.desk.changed_since import REMOVED_HEADS, RemovedId, changes_since
from authority_desk.desk.ids import require
from authority_desk.desk.related import for_format
from authority_desk.formats.export import format_for, is_descriptor, replacing, write_records
from authority_desk.formats.file_mark import with_mark
from authority_desk.formats.items import Loss
from authority_desk.formats.losses import Losses
from authority_desk.formats.registry import FORMATS, Format
from authority_desk.messages import Message, Refusal, counted
from authority_desk.progress import Progress, unreported
from authority_desk.records.record import Record
from authority_desk.rules.fixes import with_live_dismissals
from authority_desk.rules.privacy import withhold
from authority_desk.store import backups, records
from authority_desk.store.database import Store
from authority_desk.store.keys import order_key
from authority_desk.store.relational_copy import COPY_APPLICATION_ID, write_copy
from authority_desk.store.search import search

_WRITING = Message("Writing records", "レコードを書き出し中")
_NOT_IN_COPY = Message(
    "Unmapped fields kept from an import, and dismissed findings, were left out.",
    "取り込みで「そのまま保持」した列やフィールドと、指摘を除外した記録は書き出していません。",
)
SQLITE, PDF = "sqlite", "pdf"
# The last two are not in the registry, since the store writes one and Qt the other.
EXPORT_FORMATS = {
    **{name: form for name, form in FORMATS.items() if form.can_write},
    SQLITE: Format(
        Message("SQLite database, for Datasette or Access", "SQLite データベース（Datasette・Access 用）"),
        (".sqlite", ".sqlite3", ".db"),
        "",
        "",
    ),
    PDF: Format(
        Message("List for printing, in 五十音 order (PDF)", "印刷用の五十音順一覧（PDF）"), (".pdf",), "", ""
    ),
}


class ExportChoice(NamedTuple):
    format: str = "text"
    encoding: str | None = None
    ids: Sequence[str] | None = None  # None: every record
    include_private: bool = False
    changed_since: datetime | None = (
        None  # of those, only the ones that are new or differ from what they were then
    )
    cites_codes: bool = True  # the report gives the code of each rule by which something was withheld


@dataclass
class ExportReport:
    written: int = 0
    withheld: list[Loss] = field(default_factory=list)
    losses: list[Loss] = field(default_factory=list)
    removed: list[RemovedId] | None = None  # with `changed_since`: the IDs merged or deleted since
    removed_file: Path | None = None  # where they were written

    @property
    def summary(self) -> Message:
        en, ja = f"Wrote {counted(self.written, 'record')}.", f"{self.written:,} 件を書き出しました。"
        if self.withheld:
            en += f" Private data was withheld in {counted(len(self.withheld), 'place')}."
            ja += f"個人情報 {len(self.withheld):,} 箇所は除きました。"
        if self.removed is not None:
            en += f" IDs merged or deleted: {len(self.removed):,}"
            ja += f"統合・削除された ID は {len(self.removed):,} 件です"
            en += f", listed in {self.removed_file.name}." if self.removed_file else "."
            ja += f"（一覧は {self.removed_file.name}）。" if self.removed_file else "。"
        return Message(en, ja)


def chosen_format(named: str | None, path: Path | None) -> str:
    """The one that is named; else the one that the file's name suggests; else tagged text."""
    if path and not named:
        own = (name for name in (SQLITE, PDF) if path.suffix.lower() in EXPORT_FORMATS[name].suffixes)
        named = next(own, None) or format_for(path)
    return named or "text"


def chosen_ids(store: Store, typed_ids: Sequence[str], query: str | None = None) -> list[str]:
    """The records that these IDs now mean, then those that the search finds, each once."""
    found = (hit.record.id for hit in search(store, query)) if query is not None else ()
    return list(dict.fromkeys([*(require(store, each).id for each in typed_ids), *found]))


def records_to_export(
    store: Store, choice: ExportChoice, report: ExportReport, progress: Progress
) -> Iterator[Record]:
    """The chosen records as they may leave, counted in the report."""
    ids = choice.ids
    if choice.changed_since:
        changed, report.removed = changes_since(store, choice.changed_since)
        ids = changed if ids is None else list(filter(set(changed).__contains__, ids))
    if ids is None:
        chosen, total = records.every(store), records.count(store)
    else:
        chosen, total = filter(None, (records.get(store, each) for each in ids)), len(ids)
    for record in chosen:
        if report.written % 200 == 0:
            progress(_WRITING, report.written / max(total, 1))
        report.written += 1
        if record.memo:
            record = with_live_dismissals(replace(record, memo=""))
        if not choice.include_private:
            record, marked = withhold(record)
            for finding in marked:
                summary = finding.rule.summary
                what = Message(
                    f"withheld from {finding.field}: {summary.en}"
                    + f" ({finding.code})" * choice.cites_codes,
                    f"{finding.field} から除外: {summary.ja}" + f"（{finding.code}）" * choice.cites_codes,
                )
                report.withheld.append(Loss(record.id, what))
        yield record


def records_in_order(
    store: Store, choice: ExportChoice, progress: Progress = unreported
) -> tuple[list[Record], ExportReport]:
    """In 五十音 order, to be printed in full."""
    report = ExportReport()
    with store.reading():
        leaving = records_to_export(store, choice, report, progress)
        return sorted(leaving, key=lambda record: order_key(record.heading)), report


def _write_sqlite(leaving: Iterator[Record], stream: BinaryIO, encoding: str | None) -> list[Loss]:
    if encoding and encoding.lower() not in ("utf-8", "utf8"):
        raise Refusal(
            f"An SQLite database cannot be written in {encoding}, only in utf-8.",
            f"SQLite データベースは {encoding} では書き出せません。使える文字コード: utf-8",
        )
    losses = Losses()

    def noted(record: Record) -> Record:
        if record.extras or record.dismissals:
            losses.add(record, _NOT_IN_COPY)
        return record

    write_copy(map(noted, leaving), stream)
    return losses.summary()


def export_to_stream(
    store: Store, stream: BinaryIO, choice: ExportChoice, progress: Progress = unreported
) -> ExportReport:
    report = ExportReport()
    with store.reading():
        leaving = records_to_export(store, choice, report, progress)
        if choice.format == SQLITE:
            report.losses = _write_sqlite(leaving, stream, choice.encoding)
        else:
            file_id = store.file_id
            marked = (
                with_mark(for_format(store, record, choice.format), choice.format, file_id)
                for record in leaving
            )
            report.losses = write_records(marked, stream, choice.format, choice.encoding)
    return report


def list_removed(report: ExportReport, export: Path) -> None:
    """Write the IDs that have gone as CSV beside an export, even if there are none: an earlier list must not stay."""
    if report.removed is None or is_descriptor(export) or (export.exists() and not export.is_file()):
        return
    from authority_desk.formats.tables.delimited import write_rows  # slow to import

    report.removed_file = export.with_suffix(".removed.csv")
    with replacing(report.removed_file) as stream:
        rows = ((each.old_id, each.new_id, each.fate, each.heading) for each in report.removed)
        write_rows((REMOVED_HEADS, *rows), stream)


def export_to_file(
    store: Store, path: Path, choice: ExportChoice, progress: Progress = unreported
) -> ExportReport:
    """A failure leaves an existing file as it was."""
    backups.refuse_own_file(store, path)
    with replacing(path, replaceable=COPY_APPLICATION_ID if choice.format == SQLITE else 0) as stream:
        report = export_to_stream(store, stream, choice, progress)
        list_removed(report, path)
    return report
