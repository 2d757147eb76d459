"""Which record of the authority file an incoming one is, if any.

Only the same record is updated: one with the same ID from NII, the same local ID from the same file, or a
source's own record seen before, and in each case with a name that agrees. Sharing an outside identifier makes
two records possible duplicates, not one.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

from authority_desk.desk.importing.agreement import Comparison
from authority_desk.desk.importing.changed_rows import ChangedRows, last_said, may_be_known_by_name
from authority_desk.desk.importing.combining import Provenance, combine_update
from authority_desk.desk.importing.reading import StagedFile, local_key
from authority_desk.desk.importing.values import digest, values_of
from authority_desk.messages import Message
from authority_desk.names.name import namesake_key
from authority_desk.records.ids import is_local_id
from authority_desk.records.record import Record, SeeAlso
from authority_desk.store import journal, origins, past, peers, records
from authority_desk.store.database import Store
from authority_desk.store.encoding import id_of, row_number
from authority_desk.store.file_identity import OwnIds
from authority_desk.store.origins import Origin
from authority_desk.store.staging import Incoming


class Basis(Enum):
    """Why an incoming record is taken for one of the file."""

    SAME_RECORD = auto()
    NOTHING_NEW = auto()  # it only repeats what that record says, and changes nothing
    OTHER_NAME = auto()  # it has that record's ID from NII, but seems to be someone else


class Identity(NamedTuple):
    id: str
    basis: Basis = Basis.SAME_RECORD


class Identifying:
    """For the records of one staged file, against one state of the authority file. Every row goes through
    `at_first_sight` before any goes through `on_comparison`, so that a row which is plainly some record claims
    it before one that merely resembles it."""

    def __init__(self, store: Store, file: StagedFile) -> None:
        self._store, self._file = store, file
        self._own_ids = OwnIds(store)
        self._is_empty = not journal.latest_number(store)
        self._has_known_name = origins.has_source(store, file.source.name)
        self._recognised = 0  # rows that are just as they were read before
        self._earlier_imports: set[int] = set()  # that read them

    def is_own(self, row: Incoming) -> bool:
        """Whether it is from this file's own export."""
        return self._own_ids.is_own(row.file_id, row.id)

    def _agrees(self, record_number: int, record: Record, test: Callable[[Comparison], bool]) -> bool:
        """With any state of the record: it may have been renamed here since the file was made."""
        return any(test(Comparison(record, state)) for state in past.states(self._store, record_number))

    def _is_free(self, record_number: int) -> bool:
        return self._file.rows.claimed_by(id_of(record_number)) is None

    @property
    def _is_mostly_recognised(self) -> bool:
        return self._recognised * 2 >= self._file.size

    def _is_earlier_version(self, origin: Origin) -> bool:
        """Of this very list, as its unchanged rows show."""
        return self._is_mostly_recognised and origin.change in self._earlier_imports

    def _is_same_file(self, origin: Origin) -> bool:
        now, then = self._file.source, origin.source
        return now.family == then.family and (now.name == then.name or self._is_earlier_version(origin))

    def is_same_source(self, origin: Origin, row: Incoming) -> bool:
        """Whether the row is a later version of what that import read, so that what it lacks is withdrawn."""
        now, then = self._file.source, origin.source
        has_same_key = origin.key == row.key and now.family == then.family
        if row.file_id:
            return has_same_key and now.heads == then.heads
        if now.family == "table":
            has_own_numbers = (row.key or "").startswith("local:")
            return self._is_same_file(origin) or (
                has_same_key and has_own_numbers and now.heads == then.heads
            )
        return has_same_key and (bool(row.id or row.key) or self._is_same_file(origin))

    def at_first_sight(self, row: Incoming, *, is_id_repeated: bool) -> Identity | None:
        """By its ID, or by its being just what was read before."""
        if self._is_empty:
            return None
        if not row.id:
            return self._read_before(row)
        if is_local_id(row.id):
            return self._by_local_id(row, is_id_repeated)
        record_number = row_number(row.id)
        if any(
            origin.fingerprint == row.fingerprint for origin in origins.of_record(self._store, record_number)
        ):
            return Identity(row.id)
        if next(past.states(self._store, record_number), None) is None:
            return None
        agrees = self._agrees(record_number, row.record, lambda both: both.is_related)
        return Identity(row.id, Basis.SAME_RECORD if agrees else Basis.OTHER_NAME)

    def _read_before(self, row: Incoming) -> Identity | None:
        record_number = next(
            filter(self._is_free, origins.with_fingerprint(self._store, row.fingerprint)), None
        )
        if record_number is None:
            return None
        self._recognised += 1
        self._earlier_imports.update(
            origin.change for origin in origins.of_record(self._store, record_number)
        )
        return Identity(id_of(record_number))

    def _meant_by(self, file_id: str, local_id: str) -> list[int]:
        """The records that a local ID may mean here: those that came under it, and the one that has it."""
        may_be_ours = not file_id or self._own_ids.is_own(file_id, local_id)
        return [
            *origins.with_key(self._store, local_key(file_id, local_id)),
            *[row_number(local_id)] * may_be_ours,
        ]

    def _by_local_id(self, row: Incoming, is_id_repeated: bool) -> Identity | None:
        """An ID that stands twice is in a row that was copied to make a new record, so it excuses no other name."""

        def agrees(both: Comparison) -> bool:
            if is_id_repeated:
                return both.is_same_name
            return both.is_edited_export if row.file_id else both.is_vouched_namesake

        record = row.record
        found = next(
            (
                record_number
                for record_number in self._meant_by(row.file_id, row.id)
                if self._agrees(record_number, record, agrees)
            ),
            None,
        )
        if found is not None:
            return Identity(id_of(found))
        return self._come_home(row) if not is_id_repeated else None

    def _come_home(self, row: Incoming) -> Identity | None:
        """One of our records, back from a colleague's file. It has kept its ID there, unless that was in use; then
        it is known by its heading, if it says nothing new and records have come from that file before."""
        store, record = self._store, row.record
        if self._agrees(row_number(row.id), record, lambda both: both.is_shared_record):
            return Identity(row.id)
        if row.file_id and origins.has_key_starting(store, local_key(row.file_id, "")):
            for other in peers.with_heading(store, record.heading, is_title=row.is_title):
                record_number = row_number(other.id)
                is_from_there = any(
                    (each.key or "").startswith(row.file_id)
                    for each in origins.of_record(store, record_number)
                )
                if not is_from_there and self._agrees(
                    record_number, record, lambda both: both.is_shared_record and both.says_nothing_new
                ):
                    return Identity(other.id)
        return None

    def on_comparison(self, row: Incoming) -> Identity | None:
        """For a row without an ID that is not just as it was read before."""
        if self._is_empty or row.id:
            return None
        if self._changed and (record_id := self._changed.record_ids.get(row.position)):
            return Identity(record_id)
        record = self._file.without_source_note(row.record)
        return self._by_key(row, record) or self._by_name(row, record) or self._adding_nothing(record)

    @cached_property
    def _changed(self) -> ChangedRows | None:
        """For a table that may be a later version of one that was imported."""
        file = self._file
        if not (
            file.table and file.columns is not None and (self._is_mostly_recognised or self._has_known_name)
        ):
            return None
        from authority_desk.desk.importing.list_columns import (
            ListColumns,  # only a table needs its heads read
        )

        return ChangedRows(file, ListColumns(file.table), self._from_this_list, self._recognised)

    def _is_spoken_for(self, record_id: str) -> bool:
        return self._changed is not None and record_id in self._changed.spoken_for

    def remark_on_number(self, row: Incoming, *, is_added: bool) -> Message | None:
        """What must be said of a row whose key has changed, after `on_comparison`."""
        if self._is_empty or row.id or not self._changed:
            return None
        remarks = self._changed.remarks_if_added if is_added else self._changed.remarks_if_paired
        return remarks.get(row.position)

    def _by_key(self, row: Incoming, record: Record) -> Identity | None:
        family, key = self._file.source.family, row.key
        if not key or (self._changed and row.position in self._changed.with_doubtful_number):
            return None
        is_agencys = family in ("marc", "rdf") and not key.startswith("local:")
        for record_number in filter(self._is_free, origins.with_key(self._store, key, family)):
            if self._is_spoken_for(id_of(record_number)):
                continue
            earlier = list(filter(self._is_same_file, origins.of_record(self._store, record_number)))
            for both in (Comparison(record, state) for state in past.states(self._store, record_number)):
                if is_agencys:
                    agrees = both.is_related
                elif any(map(self._is_earlier_version, earlier)):
                    agrees = both.is_correction
                elif earlier:  # only the file's name is the same, and 新着.csv is a new list each time
                    agrees = both.is_correction and (both.has_same_birth or not both.has_other_qualifier)
                else:  # every list has a number 1
                    is_number_unique = not key.startswith("local:")
                    agrees = both.is_same_name and (
                        is_number_unique or both.has_same_birth or not both.contradictions
                    )
                if agrees:
                    return Identity(id_of(record_number))
        return None

    @cached_property
    def _gone_by_name(self) -> dict[str, list[Record]]:
        """The last state of each record of this list that has since been deleted or merged."""
        gone = defaultdict(list)
        for record_number in origins.without_record(
            self._store, self._file.source.name, self._earlier_imports
        ):
            for state in list(past.states(self._store, record_number))[:1]:
                gone[namesake_key(state.heading)].append(state)
        return gone

    def _from_this_list(self, record: Record) -> Iterator[tuple[Record, list[Origin]]]:
        """The records of this name that an earlier version of the file brought, and that no row has claimed."""
        if self._is_mostly_recognised or self._has_known_name:
            gone = self._gone_by_name.get(namesake_key(record.heading), ())
            for other in (*peers.named(self._store, record.heading.name), *gone):
                record_number = row_number(other.id)
                earlier = list(filter(self._is_same_file, origins.of_record(self._store, record_number)))
                if earlier and self._is_free(record_number):
                    yield other, earlier

    def _by_name(self, row: Incoming, record: Record) -> Identity | None:
        """A list without numbers, or one that has been renumbered, knows its rows by name. A row that identifies
        the record as fully, and says nothing new, is that record. So is one with the same birth, or in a list
        that is mostly as it was, one with a single difference. Of several such records, it is the one whose row
        had the most in common with it."""
        if not may_be_known_by_name(row):
            return None
        changed = self._changed
        found: defaultdict[int, list[str]] = defaultdict(list)  # by the number of values in common
        for other, earlier in self._from_this_list(record):
            if self._is_spoken_for(other.id):
                continue
            both, is_same_list = Comparison(record, other), any(map(self._is_earlier_version, earlier))
            is_repeated = both.says_nothing_new and both.is_identified_alike
            is_near = both.contradictions <= 1 if is_same_list else is_repeated
            has_other_key = changed is not None and (row.position, other.id) in changed.with_other_key
            if both.is_same_name and (both.has_same_birth or (is_near and not has_other_key)):
                said = (
                    changed.columns.digests_without_numbers(record)
                    if changed
                    else map(digest, values_of(record))
                )
                found[len(last_said(earlier).intersection(said))].append(other.id)
        nearest = found[max(found, default=0)]
        return Identity(nearest[0]) if len(nearest) == 1 else None

    def _adding_nothing(self, record: Record) -> Identity | None:
        """A table's row that has a record's outside identifier and says nothing else would be an empty twin."""
        if self._file.columns is None:
            return None
        carried = self._file.carried(record)._replace(tags=frozenset())
        for identifier in (each for each in record.identifiers if each.scheme != "local"):
            for other in peers.with_identifier(self._store, identifier):
                update = combine_update(other, other, record, carried, Provenance())
                if update.record == other and Comparison(record, other).is_same_name:
                    return Identity(other.id, Basis.NOTHING_NEW)
        return None

    def may_keep_id(self, row: Incoming) -> bool:
        """For a new record with a local ID: whether that ID can mean nothing else here."""
        store, record_number = self._store, row_number(row.id)
        if self._is_empty:
            return True
        if undone := past.last_undone_state(store, record_number):
            return (
                next(past.states(store, record_number), None) is None
                and Comparison(row.record, undone).is_same_name
            )
        if past.was_ever_written(store, record_number):
            return False
        if any(not self._may_name(cited, row.record) for cited in past.awaiting(store, row.id)):
            return False
        # One that was given out here and has left no trace was lost in a restore, and may be cited elsewhere.
        return not row.file_id or self.is_own(row) or not past.was_given_out(store, row.id)

    @staticmethod
    def _may_name(cited: SeeAlso, record: Record) -> bool:
        return Comparison(Record(cited.heading, is_title=record.is_title), record).is_same_name

    def _cited_candidates(self, row: Incoming, cited: SeeAlso) -> Iterator[str]:
        rows = self._file.rows.given_as(cited.id, row.file_id)
        yield from (
            outcome.target for other, outcome in rows if len(rows) == 1 or self._may_name(cited, other.record)
        )
        if rows:
            return
        named = Record(cited.heading, is_title=row.is_title)
        for record_number in self._meant_by(row.file_id, cited.id):
            is_certain = bool(row.file_id) and not cited.heading
            if is_certain or self._agrees(record_number, named, lambda both: both.is_same_name):
                yield id_of(record_number)
        if self._own_ids.is_own(row.file_id, cited.id) and not records.follow(self._store, cited.id):
            yield cited.id

    def cited_here(self, row: Incoming, cited: SeeAlso) -> SeeAlso:
        """A SAF with the ID that its target has here. A local ID that leads nowhere is dropped, or a stranger
        who came to have it would be linked."""
        if not is_local_id(cited.id):
            return cited
        return cited._replace(id=next(self._cited_candidates(row, cited), ""))
