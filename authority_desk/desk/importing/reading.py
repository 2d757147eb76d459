"""Reading a file's records into staging, with the rows that repeat one person made one."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, starmap
from pathlib import Path

from authority_desk.desk.importing.combining import Carried, says_less
from authority_desk.desk.importing.report import ImportReport
from authority_desk.desk.importing.values import LIST_TAGS, SINGLE_TAGS, fields_of, packed_digests, values_of
from authority_desk.formats.file_mark import format_family, without_mark
from authority_desk.formats.items import Read, Skipped
from authority_desk.formats.source import ReadOptions, Source
from authority_desk.formats.tables.columns import Table
from authority_desk.messages import Message
from authority_desk.progress import Progress
from authority_desk.records.ids import is_local_id
from authority_desk.records.record import Extra, Record
from authority_desk.store.backups import refuse_own_file
from authority_desk.store.database import Store, batches_of
from authority_desk.store.encoding import encode, to_json
from authority_desk.store.origins import SourceFile, fingerprint
from authority_desk.store.staging import Incoming, Staging, as_json

_READING = Message("Reading records", "レコードを読み込み中")
_FOLDING = Message("Gathering repeated rows", "繰り返しの行をまとめています")
_EVERY_TAG = frozenset((*SINGLE_TAGS, *LIST_TAGS))
# Characters of one kept column in a record made of many rows. An author may have a thousand works.
_MOST_KEPT = 8000


def local_key(file_id: str, record_id: str) -> str:
    """What another authority file calls a record. Without a mark, `file_id` is empty."""
    return f"{file_id}/{record_id}"


@dataclass
class StagedFile:
    rows: Staging
    report: ImportReport  # of the reading alone
    source: SourceFile
    source_note: str
    is_source_named: bool  # by the user
    heads: frozenset[str]
    size: int = 0  # rows
    columns: frozenset[str] | None = None  # the tags that a table has a column for
    table: Table | None = None

    @cached_property
    def _encoded_source_note(self) -> str:
        return to_json(self.source_note)[1:-1]

    def without_source_note(self, record: Record) -> Record:
        """The NOTE that names the file is ours, and no part of what the source says."""
        if self.source_note not in record.notes:
            return record
        return replace(record, notes=tuple(note for note in record.notes if note != self.source_note))

    def carried(self, record: Record) -> Carried:
        family = self.source.family
        if self.columns is not None:
            # A column of IDs may hold a list's own numbers, and so counts as IDENT, but not where it holds an ID.
            is_only_id = bool(record.id) and not record.identifiers and "IDENT" not in self.heads
            return Carried(
                self.columns - ({"IDENT"} if is_only_id else set()) | {"READING"}, family, self.heads
            )
        # With the fields that the manual demands it is a whole record. Without, it is an extract from one.
        is_whole = record.notes and (record.type or record.is_title)
        tags = _EVERY_TAG if is_whole else {tag for tag, items in fields_of(record).items() if items}
        return Carried(frozenset(tags) - ({"IDENT"} if family == "catp" else set()), family, self.heads)

    def staged(self, position: int, item: Read, file_id: str) -> Incoming:
        record = item.record
        value = encode(record)
        # Neither renaming a file nor naming its source changes its records.
        unnamed = value.replace(self._encoded_source_note, "「」による").replace(self.source.name, "")
        if self.is_source_named and not record.notes:
            value = encode(replace(record, notes=(self.source_note,)))
        key = str(record.identifiers[0]) if record.identifiers and not record.id else None
        return Incoming(
            position,
            *item.place,
            value,
            record.id,
            record.is_title,
            file_id,
            local_key(file_id, record.id) if is_local_id(record.id) else key,
            item.entity,
            fingerprint(unnamed),
            packed_digests(values_of(self.without_source_note(record))),
            any(see_also.id for see_also in record.see_also),
            as_json(item.remarks) or "",
        )


def _differing(tag: str, taken: str, other: str) -> Message:
    return Message(
        f"The rows of this record differ in {tag}. “{taken}” was taken, and not “{other}”.",
        f"同じレコードの行で {tag} が異なります。「{taken}」を採用し、「{other}」は採用していません。",
    )


def _joined_columns(columns: dict[str, dict[str, None]], remarks: dict[Message, None]) -> Iterator[Extra]:
    """A kept column has the values of all the rows, one a line."""
    shortened = []
    for head, values in columns.items():
        text = "\n".join(values)
        if len(text) > _MOST_KEPT and len(values) > 1:
            text = text[: text.rfind("\n", 0, max(_MOST_KEPT, len(next(iter(values)))) + 1)]
            shortened.append(head)
        yield Extra("table", head, text)
    if shortened:
        en = f"Of this record's many rows, only the first {_MOST_KEPT:,} characters are kept for: "
        ja = f"行数が多いため、次の列は最初の {_MOST_KEPT:,} 文字分だけを保持します: "
        remarks[Message(en + ", ".join(shortened), ja + "、".join(shortened))] = None


def _fold(file: StagedFile, entity: str) -> tuple[Incoming, int]:
    """One row made of an entity's rows, and how many they were."""
    rows = file.rows.rows_of(entity)
    first = next(rows)
    record, fields, count = first.record, fields_of(first.record), 0
    columns: defaultdict[str, dict[str, None]] = defaultdict(dict)
    remarks: dict[Message, None] = {}
    for row in chain([first], rows):
        count += 1
        other, others = row.record, fields_of(row.record)
        remarks |= dict.fromkeys(row.remarks)
        for extra in other.extras:
            columns[extra.tag][extra.value] = None
        for tag in LIST_TAGS[:-1]:
            fields[tag] |= others[tag]
        if says_less(record.heading, other.heading) and not says_less(other.heading, record.heading):
            fields["HDNG"], fields["DATE"], record = others["HDNG"], others["DATE"] or fields["DATE"], other
        for tag in SINGLE_TAGS:
            fields[tag] = fields[tag] or others[tag]
            taken, offered = "".join(fields[tag]), "".join(others[tag])
            if not taken.startswith(offered):
                remarks[_differing(tag, taken, offered)] = None
    name, reading, code, place, date = ("".join(fields[tag].values()) for tag in SINGLE_TAGS)
    folded = replace(
        first.record,
        hdng=f"{name}||{reading}" if reading else name,
        type=code,
        place=place,
        date=date,
        see_from=tuple(fields["SF"].values()),
        see_also=tuple(fields["SAF"].values()),
        notes=tuple(fields["NOTE"].values()),
        identifiers=tuple(fields["IDENT"].values()),
        extras=tuple(_joined_columns(columns, remarks)),
    )
    item = Read(folded, first.place, tuple(remarks), entity=entity)
    return file.staged(first.position, item, first.file_id), count


def open_source(store: Store, path: Path, options: ReadOptions, name: str | None = None) -> Source:
    """The open authority file is refused unread, since closing it again would drop SQLite's locks."""
    refuse_own_file(store, path)
    return Source(path, options, name)


def stage_file(
    source: Source, progress: Progress, meanwhile: Callable[[Iterator[list[Incoming]]], None] | None = None
) -> StagedFile:
    """`meanwhile` draws the rows as they are read, to begin its own work on them."""
    heads = source.table.heads if source.table else ()
    described = SourceFile(
        source.name, format_family(source.format), fingerprint("\n".join(heads)) * bool(heads)
    )
    report = ImportReport()
    is_named = bool(source.options.source.strip())
    file = StagedFile(Staging(), report, described, source.source_note, is_named, frozenset(heads))
    file.table = source.table

    def readable() -> Iterator[tuple[int, Read, str]]:
        for position, item in enumerate(source.items(), 1):
            if position % 200 == 1:
                progress(_READING, source.fraction_read)
            if isinstance(item, Read):
                record, file_id = without_mark(item.record)
                file.columns = item.carries
                yield position, item._replace(record=record) if file_id else item, file_id
            elif isinstance(item, Skipped):
                report.skip(item.place, item.reason)
            else:
                report.rejects.append(item)

    def staged(read: Iterator[tuple[int, Read, str]]) -> Iterator[list[Incoming]]:
        for items in batches_of(read):
            batch = list(starmap(file.staged, items))
            file.rows.put(batch)
            yield batch

    batches = staged(readable())
    if meanwhile:
        meanwhile(batches)
    deque(batches, maxlen=0)
    file.rows.finish_reading()
    entities = file.rows.repeated_entities()
    for done, entity in enumerate(entities):
        progress(_FOLDING, done / len(entities))
        folded, count = _fold(file, entity)
        file.rows.replace_rows(folded)
        report.repeated += count - 1
    report.unchanged, file.size = report.repeated, len(file.rows)
    return file
