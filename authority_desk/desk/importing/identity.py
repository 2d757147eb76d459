"""Which record of the authority file an incoming one is, if any.

Only the same record is updated: one with the same ID from NII, the same local ID from the same file, or a
source's own record seen before, and in each case with a name that agrees. Sharing an outside identifier makes
two records possible duplicates, not one.
"""

from collections.abc import Callable, Iterator
from enum import Enum, auto
from typing import NamedTuple

from authority_desk.desk.importing.agreement import Comparison
from authority_desk.desk.importing.combining import Provenance, combine_update
from authority_desk.desk.importing.reading import StagedFile, local_key
from authority_desk.desk.importing.values import values_of
from authority_desk.records.ids import is_local_id
from authority_desk.records.record import Record, SeeAlso
from authority_desk.store import journal, origins, past, peers, records
from authority_desk.store.database import Store
from authority_desk.store.encoding import id_of, row_number
from authority_desk.store.origins import Origin
from authority_desk.store.staging import Incoming


class Basis(Enum):
    """Why an incoming record is taken for one of the file."""

    NUMBER = auto()  # its ID, or what its source called it before
    NOTHING_NEW = auto()  # it only repeats what that record says, and changes nothing
    OTHER_NAME = auto()  # it has that record's ID from NII, but seems to be someone else


class Identity(NamedTuple):
    id: str
    basis: Basis


_Test = Callable[[Comparison], bool]


class Identifying:
    """For the records of one staged file, against one state of the authority file."""

    def __init__(self, store: Store, file: StagedFile) -> None:
        self._store, self._file = store, file
        self.own_id = store.file_id
        self._is_empty = not journal.latest_number(store)
        self._has_known_name = origins.has_source(store, file.source.name)
        self._recognised = 0
        self._earlier_imports: set[int] = set()

    def _agrees(self, n: int, record: Record, test: _Test) -> bool:
        """With any state of the record: it may have been renamed here since the file was made."""
        return any(test(Comparison(record, state)) for state in past.states(self._store, n))

    def _is_free(self, n: int) -> bool:
        return self._file.rows.claimed_by(id_of(n)) is None

    def is_same_source(self, origin: Origin, row: Incoming) -> bool:
        """Whether the row is a later version of what that import read, so that what it lacks is withdrawn."""
        now, then = self._file.source, origin.source
        if origin.key != row.key:
            return False
        if row.file_id:
            return now.family == then.family and now.heads == then.heads
        if now.family != then.family:
            return False
        has_own_numbers = (row.key or "").startswith("local:")
        is_next_version = origin.change in self._earlier_imports and self._is_mostly_recognised
        if now.family == "table":
            return now.name == then.name or is_next_version or (has_own_numbers and now.heads == then.heads)
        return bool(row.id or row.key) or now.name == then.name or is_next_version

    @property
    def _is_mostly_recognised(self) -> bool:
        return self._recognised * 2 >= self._file.size

    def by_number(self, row: Incoming) -> Identity | None:
        """By what the row is called, or by its being just what was read before."""
        if self._is_empty:
            return None
        if not row.id:
            return self._seen_before(row)
        if is_local_id(row.id):
            return self._by_local_id(row)
        n = row_number(row.id)
        known = origins.of_record(self._store, n)
        if any(origin.fingerprint == row.fingerprint for origin in known):
            return Identity(row.id, Basis.NUMBER)
        if next(past.states(self._store, n), None) is None:
            return None
        agrees = self._agrees(n, row.record, lambda both: both.is_related)
        return Identity(row.id, Basis.NUMBER if agrees else Basis.OTHER_NAME)

    def _meant_by(self, file_id: str, local_id: str) -> list[int]:
        """The records that a local ID may mean here. A colleague's file that began as a copy of this one has
        its identity too, so even an ID with our own mark may have been renumbered."""
        renumbered = origins.with_key(self._store, local_key(file_id, local_id))
        return [*renumbered, *[row_number(local_id)] * (file_id in ("", self.own_id))]

    def _by_local_id(self, row: Incoming) -> Identity | None:
        n, record = row_number(row.id), row.record
        test: _Test = (lambda both: both.is_correction) if row.file_id else (lambda both: both.is_same_name)
        for candidate in self._meant_by(row.file_id, row.id):
            if self._agrees(candidate, record, test):
                return Identity(id_of(candidate), Basis.NUMBER)
        # Two files have the very same record where one was filled from the other's export.
        said = {value for value in values_of(record) if value[0] not in ("SAF", "KEPT")}
        for state in past.states(self._store, n):
            if said == {value for value in values_of(state) if value[0] not in ("SAF", "KEPT")}:
                return Identity(row.id, Basis.NUMBER)
        return None

    def _seen_before(self, row: Incoming) -> Identity | None:
        store = self._store
        for n in filter(self._is_free, origins.with_fingerprint(store, row.fingerprint)):
            self._recognised += 1
            self._earlier_imports.update(origin.change for origin in origins.of_record(store, n))
            return Identity(id_of(n), Basis.NUMBER)
        if not row.key:
            return None
        is_agencys = self._file.source.family in ("marc", "rdf") and not row.key.startswith("local:")
        for n in filter(self._is_free, origins.with_key(store, row.key, self._file.source.family)):
            is_same_file = any(
                each.source.name == self._file.source.name for each in origins.of_record(store, n)
            )
            record = self._file.without_source_note(row.record)
            for both in (Comparison(record, state) for state in past.states(store, n)):
                if (
                    both.is_related
                    if is_agencys
                    else both.is_correction
                    if is_same_file
                    else both.is_same_name
                ):
                    return Identity(id_of(n), Basis.NUMBER)
        return None

    def by_name(self, row: Incoming) -> Identity | None:
        """For a row without an ID that `by_number` left, once that has seen all the rows."""
        if self._is_empty or row.id:
            return None
        return self._adding_nothing(row) if row.key else self._changed_row(row)

    def _changed_row(self, row: Incoming) -> Identity | None:
        """A list without numbers knows its rows by name. It is the same list if most of its rows are as they
        were; if only the file's name says so, the year of birth must too."""
        if not (self._is_mostly_recognised or self._has_known_name):
            return None
        record, found = row.record, []
        for other in peers.named(self._store, record.heading.name):
            n, both = row_number(other.id), Comparison(record, other)
            earlier = [each for each in origins.of_record(self._store, n) if self.is_same_source(each, row)]
            is_same_list = self._is_mostly_recognised and any(
                o.change in self._earlier_imports for o in earlier
            )
            if (
                earlier
                and self._is_free(n)
                and (both.is_same_name if is_same_list else both.is_same_name_and_birth)
            ):
                found.append(other.id)
        return Identity(found[0], Basis.NUMBER) if len(found) == 1 else None

    def _adding_nothing(self, row: Incoming) -> Identity | None:
        """A table's row that has a record's outside identifier and says nothing else would be an empty twin."""
        if self._file.columns is None:
            return None
        record = self._file.without_source_note(row.record)
        carried = self._file.carried(record)._replace(tags=frozenset())
        for identifier in record.identifiers:
            for other in (
                peers.with_identifier(self._store, identifier) if identifier.scheme != "local" else ()
            ):
                update = combine_update(other, other, record, carried, Provenance())
                if update.record == other and Comparison(record, other).is_same_name:
                    return Identity(other.id, Basis.NOTHING_NEW)
        return None

    def may_keep_id(self, row: Incoming) -> bool:
        """For a new record with a local ID: whether that ID can mean nothing else here."""
        store, n = self._store, row_number(row.id)
        if self._is_empty:
            return True
        if undone := past.last_undone_state(store, n):
            return next(past.states(store, n), None) is None and Comparison(row.record, undone).is_same_name
        if past.was_ever_written(store, n):
            return False
        if any(not self._may_name(cited, row.record) for cited in past.awaiting(store, row.id)):
            return False
        # One that was given out here and has left no trace was lost in a restore, and may be cited elsewhere.
        return row.file_id in ("", self.own_id) or not past.was_given_out(store, row.id)

    @staticmethod
    def _may_name(cited: SeeAlso, record: Record) -> bool:
        return Comparison(Record(cited.heading, is_title=record.is_title), record).is_same_name

    def _cited_candidates(self, row: Incoming, cited: SeeAlso) -> Iterator[str]:
        store = self._store
        rows = self._file.rows.given_as(cited.id, row.file_id)
        yield from (o.target for other, o in rows if len(rows) == 1 or self._may_name(cited, other.record))
        if rows:
            return
        named = Record(cited.heading, is_title=row.is_title)
        for n in self._meant_by(row.file_id, cited.id):
            is_certain = bool(row.file_id) and not cited.heading
            if is_certain or self._agrees(n, named, lambda both: both.is_same_name):
                yield id_of(n)
        if row.file_id == self.own_id and not records.follow(store, cited.id):
            yield cited.id

    def cited_here(self, row: Incoming, cited: SeeAlso) -> SeeAlso:
        """A SAF with the ID that its target has here. A local ID that leads nowhere is dropped, or a stranger
        who came to have it would be linked."""
        if not is_local_id(cited.id):
            return cited
        return SeeAlso(cited.heading, next(self._cited_candidates(row, cited), ""))
