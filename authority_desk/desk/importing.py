"""Importing a file: all of it or none, as one step of the history.

Import is tolerant. A record that breaks a rule goes in as it came, and is listed for attention.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple, Protocol

from authority_desk.formats.items import Read, Rejected, Skipped
from authority_desk.formats.source import Source
from authority_desk.messages import Message, Refusal
from authority_desk.progress import Progress, unreported
from authority_desk.records.ids import is_local_id
from authority_desk.records.record import Identifier, Record, SeeAlso
from authority_desk.records.three_way import without
from authority_desk.store import index, origins, peers, records
from authority_desk.store.arrivals import Arrivals
from authority_desk.store.bulk import BATCH
from authority_desk.store.change import LINKING, Action, Change, changing
from authority_desk.store.database import Store
from authority_desk.store.encoding import encode, id_of, row_number
from authority_desk.text.folding import search_key

MOST_REMARKS = 1000
_READING = Message("Reading records", "レコードを読み込み中")


class Remark(NamedTuple):
    place: Message
    what: Message


@dataclass
class ImportReport:
    """read = added + updated + unchanged + skipped + rejected"""

    added: int = 0
    updated: int = 0
    unchanged: int = 0
    skipped: int = 0
    held_back: int = 0  # the skipped ones that `overwrite` would let in
    rejects: list[Rejected] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)  # the first MOST_REMARKS
    change: int = 0  # its number in the history; 0 if nothing changed

    @property
    def rejected(self) -> int:
        return len(self.rejects)

    @property
    def read(self) -> int:
        return self.added + self.updated + self.unchanged + self.skipped + self.rejected

    @property
    def summary(self) -> Message:
        return Message(
            f"Read {self.read:,}: {self.added:,} added, {self.updated:,} updated, {self.unchanged:,} unchanged, "
            f"{self.skipped:,} skipped, {self.rejected:,} rejected.",
            f"読み込み {self.read:,} 件（追加 {self.added:,}、更新 {self.updated:,}、変更なし {self.unchanged:,}、"
            f"対象外 {self.skipped:,}、読み取り不可 {self.rejected:,}）",
        )

    @property
    def notes(self) -> list[Remark]:
        """The rejects' reasons, then the remarks."""
        return [*(Remark(item.place, item.reason) for item in self.rejects[:MOST_REMARKS]), *self.remarks]

    def remark(self, place: Message, what: Message) -> None:
        if len(self.remarks) < MOST_REMARKS:
            self.remarks.append(Remark(place, what))

    def skip(self, place: Message, why: Message) -> None:
        self.skipped += 1
        self.remark(place, why)


def _look_alike(one: Record, other: Record) -> bool:
    """For numbers that two files may each have given out: is this the same entity at all?"""
    a, b = one.heading, other.heading
    return search_key(a.name) == search_key(b.name) or search_key(a.reading) == search_key(b.reading) != ""


def _brought_up_to_date(present: Record, incoming: Record) -> Record:
    """The incoming fields stand. What its format could not have carried is kept."""
    formats = {extra.format for extra in incoming.extras}
    return replace(
        incoming,
        id=present.id,
        created=incoming.created or present.created,
        renewed=incoming.renewed or present.renewed,
        identifiers=present.identifiers + without(incoming.identifiers, present.identifiers),
        extras=tuple(extra for extra in present.extras if extra.format not in formats) + incoming.extras,
        dismissals=incoming.dismissals or present.dismissals,
    )


class _Import:
    def __init__(self, change: Change, name: str, overwrite: bool) -> None:
        self.report = ImportReport()
        self._change, self._store = change, change.store
        self._name, self._overwrite = name, overwrite
        self._is_first = change.number == 1
        self._met = Arrivals(change.store)
        self._ready: list[int] = []  # new records that can be indexed as they are
        self._citing: list[int] = []  # and those that cite an ID, which may yet become a link
        self._new: list[tuple[int, str]] = []
        self._origins: list[tuple[int, int, bool]] = []

    def read(self, source: Source) -> Iterator[list[int]]:
        """Takes every item, and yields the numbers of new records as they become ready for the index."""
        for count, item in enumerate(source.items()):
            if count % 200 == 0:
                self._change.progress(_READING, source.fraction_read)
            if isinstance(item, Read):
                self._take(item)
            elif isinstance(item, Skipped):
                self.report.skip(item.place, item.reason)
            else:
                self.report.rejects.append(item)
            if len(self._origins) >= BATCH:
                self._flush()
                yield self._ready
                self._ready = []
        self._flush()
        yield self._ready

    def link_cited(self) -> None:
        """The change would do this itself, but only after indexing each record with its SAFs as text."""
        for done, n in enumerate(self._citing):
            if done % 200 == 0:
                self._change.progress(LINKING, done / len(self._citing))
            if record := records.by_number(self._store, n):
                self._change.put(record)

    def _flush(self) -> None:
        self._change.add_all(self._new)
        origins.add(self._store, self._change.number, self._origins)
        self._new, self._origins = [], []

    def _take(self, item: Read) -> None:
        record = item.record
        value = encode(record)
        # A source NOTE may name the file, which can be renamed without its records changing.
        mark = origins.fingerprint(value.replace(self._name, ""))
        for see_also in record.see_also:
            self._make_way_for(see_also.id)
        self._make_way_for(record.id)
        known = record.id or ("" if self._is_first else self._recognise(record, mark))
        if known and row_number(known) in self._met:
            self._met_again(item, known, mark)
        elif self._is_first or not known or not self._update(item, known, mark):
            self._add(item, value, mark)

    def _make_way_for(self, record_id: str) -> None:
        """A local ID in the file may be one that this import has just given to another record."""
        if not is_local_id(record_id):
            return
        self._change.reserve(record_id)
        old = row_number(record_id)
        if self._met.was_numbered(old):
            self._flush()
            record = records.unlinked(self._store, old)
            assert record is not None
            moved = replace(record, id=self._change.new_id(is_title=record.is_title))
            self._change.remove(record_id)
            self._change.put_unlinked(moved)
            new = row_number(moved.id)
            origins.renumber(self._store, self._change.number, old, new)
            self._met.renumber(old, new)

    def _recognise(self, record: Record, mark: int) -> str:
        """The ID of the record that an earlier import made from this one, which has no ID."""
        for n in origins.imported_as(self._store, mark):
            if n not in self._met:
                return id_of(n)
        for identifier in record.identifiers:
            found = [
                other
                for other in peers.with_identifier(self._store, identifier)
                if row_number(other.id) not in self._met and self._is_same_entity(identifier, record, other)
            ]
            if len(found) == 1:
                return found[0].id
        return ""

    @staticmethod
    def _is_same_entity(identifier: Identifier, record: Record, other: Record) -> bool:
        # An agency's first identifier is its own; the rest only cite others, and make a duplicate to review.
        own = identifier == record.identifiers[0] == other.identifiers[0]
        return (
            own
            and other.is_title == record.is_title
            and (identifier.scheme != "local" or _look_alike(record, other))
        )

    def _met_again(self, item: Read, known: str, mark: int) -> None:
        if self._met.fingerprint(row_number(known)) == mark:
            self.report.unchanged += 1
        else:
            self.report.skip(
                item.place,
                Message(
                    f"{known} comes earlier in this file with other content, which was taken.",
                    f"{known} はこのファイルの前の方に別の内容で出てきます。そちらを採用しました。",
                ),
            )

    def _note_origin(self, item: Read, n: int, mark: int) -> None:
        self._origins.append((n, mark, bool(item.record.id)))
        for remark in item.remarks:
            self.report.remark(item.place, remark)

    def _add(self, item: Read, value: str, mark: int) -> None:
        record_id = item.record.id or self._change.new_id(is_title=item.record.is_title)
        n = row_number(record_id)
        if not item.record.id:
            value = encode(replace(item.record, id=record_id))
        self._met.add(n, mark, numbered=not item.record.id)
        self._new.append((n, value))
        (self._citing if any(see_also.id for see_also in item.record.see_also) else self._ready).append(n)
        self.report.added += 1
        self._note_origin(item, n, mark)

    def _hold_back(self, item: Read, why: Message) -> None:
        self.report.held_back += 1
        self.report.skip(item.place, why)

    def _update(self, item: Read, known: str, mark: int) -> bool:
        """False if there is nothing to update, and the record is to be added."""
        store, n = self._store, row_number(known)
        last_import, last_mark = origins.latest(store, n)
        present, final = records.get(store, known), records.final_id(store, known)
        deleted = present is None and final == known
        if deleted and (self._overwrite or not origins.edited_since(store, n, last_import)):
            return False
        self._met.add(n, mark)
        if deleted:
            self._hold_back(item, Message(f"{known} was deleted here.", f"{known} はこちらで削除済みです。"))
        elif mark == last_mark and not (self._overwrite and present):
            self.report.unchanged += 1
        elif present is None:
            self.report.skip(
                item.place,
                Message(f"{known} was merged into {final}.", f"{known} は {final} に統合済みです。"),
            )
        else:
            self._replace(item, present, mark, last_import)
        return True

    def _replace(self, item: Read, present: Record, mark: int, last_import: int) -> None:
        n = row_number(present.id)
        stored = records.unlinked(self._store, n) or present
        updated = _brought_up_to_date(stored, item.record)
        # Links stay. A SAF that names one of them is not new.
        links = without(present.see_also, stored.see_also)
        updated = replace(updated, see_also=tuple(self._not_among(updated, links)))
        shown = f"{present.id} ({present.heading.access_point})"
        if updated == stored:
            self.report.unchanged += 1
        elif not self._overwrite and origins.edited_since(self._store, n, last_import):
            self._hold_back(
                item,
                Message(
                    f"{shown} was edited here, and was kept.",
                    f"{shown} はこちらで修正済みのため、上書きしていません。",
                ),
            )
        elif not self._overwrite and is_local_id(item.record.id) and not _look_alike(present, updated):
            self._hold_back(
                item,
                Message(
                    f"{shown} has the same local ID but another name, and was kept.",
                    f"{shown} は同じローカル ID で名称が異なるため、上書きしていません。",
                ),
            )
        else:
            self._change.put_unlinked(updated)
            self.report.updated += 1
            self._note_origin(item, n, mark)

    def _not_among(self, record: Record, links: tuple[SeeAlso, ...]) -> Iterable[SeeAlso]:
        ids = {link.id for link in links}
        identities = {record.see_also_heading(link).identity for link in links}
        for see_also in record.see_also:
            if see_also.id:
                linked = records.final_id(self._store, see_also.id) in ids
            else:
                linked = record.see_also_heading(see_also).identity in identities
            if not linked:
                yield see_also


def import_file(
    store: Store, source: Source, *, overwrite: bool = False, progress: Progress = unreported
) -> ImportReport:
    """`overwrite` lets the file replace records that were edited or deleted here. Inside
    `store.rehearsing()` this is a dry run."""
    with changing(store, Action.IMPORT, source.name, progress) as change:
        work = _Import(change, source.name, overwrite)
        report = work.report
        index.add_early(store, work.read(source), progress)
        work.link_cited()
        report.change = change.number if report.added or report.updated else 0
    return report


class Importable(Protocol):
    name: str

    def write_rejects(self, rejected: Iterable[Rejected], path: Path | str) -> None: ...


def keep_rejects(
    report: ImportReport, source: Importable, beside: Path, target: Path | None = None
) -> Message:
    """Write the rejects file, and say where it is or why it is not. By default it goes beside the authority
    file, since the imported file's folder may not be the user's to write in."""
    name = Path(source.name)
    target = target or beside.with_name(f"{name.stem}.rejects{name.suffix}")
    try:
        source.write_rejects(report.rejects, target)
    except Refusal as refusal:
        return refusal.message
    return Message(f"The rejected records are in {target}.", f"読み取れなかったレコード: {target}")
