"""Pairing the changed rows of a list with the records that its earlier version made.

The list is looked at as a whole before any row is compared. Only so can it be seen that its numbers have moved,
and only so does a namesake who now has a row's number, or stands higher, not take that row's record.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, NamedTuple

from authority_desk.desk.importing.agreement import Comparison
from authority_desk.desk.importing.reading import StagedFile
from authority_desk.desk.importing.values import unpacked_digests, values_of
from authority_desk.messages import Message
from authority_desk.records.record import Record
from authority_desk.store.origins import Origin
from authority_desk.store.staging import Incoming

if TYPE_CHECKING:
    from authority_desk.desk.importing.list_columns import ListColumns

# The unclaimed records of a row's name that its list brought, each with the imports of that list.
Namesakes = Callable[[Record], Iterable[tuple[Record, list[Origin]]]]


def may_be_known_by_name(row: Incoming) -> bool:
    return not row.key or row.key.startswith("local:")


def last_said(earlier: list[Origin]) -> frozenset[int]:
    return unpacked_digests(earlier[0].digests or b"")


class _Pair(NamedTuple):
    """A row, and a record of its name."""

    position: int
    id: str
    is_identified: bool  # the row, by a number of the list's own
    has_new_number: bool
    shift: int | None  # by how much, if both are plain numbers
    changed_key: tuple[str, str] | None  # the record's and the row's
    is_same_but_for_numbers: bool = False
    agrees: bool = False  # in every field and column that both fill
    shares_row: bool = False  # a work, or one of the several rows that the person has or had


def _shift(old: set[str], new: set[str]) -> int | None:
    if not (old and new and all(number.isdecimal() and len(number) < 10 for number in old | new)):
        return None
    return min(map(int, new - old or new)) - min(map(int, old - new or old))


def _one_to_one(pairs: list[_Pair]) -> list[_Pair]:
    rows, records = Counter(pair.position for pair in pairs), Counter(pair.id for pair in pairs)
    return [pair for pair in pairs if rows[pair.position] == records[pair.id] == 1]


def _unedited(pairs: list[_Pair]) -> list[_Pair]:
    """Rows that nothing but their numbers tell apart take their records in order, if they are as many."""
    of_row: defaultdict[int, list[_Pair]] = defaultdict(list)
    for pair in sorted(pairs, key=lambda pair: (pair.position, pair.id)):
        if pair.is_same_but_for_numbers:
            of_row[pair.position].append(pair)
    alike: defaultdict[tuple[str, ...], list[list[_Pair]]] = defaultdict(list)
    for choices in of_row.values():
        alike[tuple(pair.id for pair in choices)].append(choices)
    return [
        choices[at] for ids, rows in alike.items() if len(rows) == len(ids) for at, choices in enumerate(rows)
    ]


class ChangedRows:
    def __init__(
        self, file: StagedFile, columns: "ListColumns", namesakes: Namesakes, unchanged: int
    ) -> None:
        """`unchanged` counts the rows that are just as they were read before."""
        self._file, self.columns = file, columns
        self._keys: set[str] = set()  # of the changed rows
        pairs = [pair for row, _ in file.rows.unnumbered() for pair in self._pairs(row, namesakes)]
        unedited = _unedited(pairs)
        self._is_mostly_same = self._is_most(unchanged + len(unedited))
        self._has_all_new_keys = self._is_most(sum(bool(pair.changed_key) for pair in unedited))
        settled = list(filter(self._keeps_key, unedited))
        self._has_moved = any(pair.has_new_number for pair in settled)
        self._shifts = {0, *(pair.shift for pair in settled)} - {None}

        rows, records = {pair.position for pair in settled}, {pair.id for pair in settled}
        rest = [pair for pair in pairs if pair.position not in rows and pair.id not in records]
        settled += _one_to_one(list(filter(self._is_edited_row, rest)))
        self.record_ids = {pair.position: pair.id for pair in settled}
        self.spoken_for = frozenset(self.record_ids.values())
        # Where numbers have moved, a number does not choose between namesakes.
        crowded = set(rest).difference(_one_to_one(rest)) if self._has_moved else set()
        self.with_doubtful_number = {pair.position for pair in crowded}
        # A person's own number that has changed, while the others' have not, is as likely a namesake's.
        self.with_other_key = {
            (pair.position, pair.id) for pair in rest if columns.is_key_personal and not self._keeps_key(pair)
        }
        self.remarks_if_added = {
            pair.position: self._taken_for_namesake(pair) for pair in unedited if not self._keeps_key(pair)
        }
        moved = [pair for pair in settled if pair.changed_key and self._keeps_key(pair)]
        self.remarks_if_paired = {min(moved).position: self._keys_moved(len(moved))} if moved else {}

    def _pairs(self, row: Incoming, namesakes: Namesakes) -> Iterable[_Pair]:
        if row.id or not may_be_known_by_name(row):
            return
        columns, record = self.columns, self._file.without_source_note(row.record)
        keys = columns.keys(record)
        self._keys |= keys
        if not (others := list(namesakes(record))):
            return
        said, size = columns.digests_without_numbers(record), len(values_of(record))
        are_same = [said <= (before := last_said(earlier)) and len(before) == size for _, earlier in others]
        numbers, is_edited = columns.numbers(record), not any(are_same)
        for (other, _), is_same in zip(others, are_same, strict=True):
            old_keys, old_numbers = columns.keys(other), columns.numbers(other)
            is_key_changed = keys and old_keys and keys.isdisjoint(old_keys)
            pair = _Pair(
                row.position,
                other.id,
                is_identified=bool(row.key),
                has_new_number=not numbers <= old_numbers,
                shift=_shift(old_numbers, numbers),
                changed_key=(min(old_keys), min(keys)) if is_key_changed else None,
                is_same_but_for_numbers=is_same,
            )
            yield self._compared(pair, record, self._file.without_source_note(other)) if is_edited else pair

    def _compared(self, pair: _Pair, record: Record, other: Record) -> _Pair:
        both = Comparison(record, other)
        said, held = self.columns.lines(record), self.columns.lines(other)
        common = said.keys() & held.keys()
        if not both.is_same_name or any(said[tag].isdisjoint(held[tag]) for tag in common):
            return pair
        has_other_rows = any(said[head] != held[head] for head in common & self._file.heads - {"SF", "NOTE"})
        shares_row = bool(common & self.columns.titles) or (has_other_rows and both.is_identified_alike)
        return pair._replace(agrees=True, shares_row=shares_row)

    def _is_most(self, rows: int) -> bool:
        """One row alone may be a coincidence, however short the list."""
        return rows > 1 and rows * 2 >= self._file.size

    def _keeps_key(self, pair: _Pair) -> bool:
        """Or has evidently been given a new one: its old key is now another row's, or the list has closed a gap
        above it, or most rows have new keys."""
        if not pair.changed_key:
            return True
        old, new = pair.changed_key
        has_moved_up = (_shift({old}, {new}) or 0) < 0 and int(new) <= self._file.size
        return self._is_mostly_same and (old in self._keys or has_moved_up or self._has_all_new_keys)

    def _is_edited_row(self, pair: _Pair) -> bool:
        if pair.is_identified and not self._has_moved:
            return False  # its number says more than its likeness does
        is_key_of_work = bool(self.columns.titles) and not self.columns.is_key_personal
        if pair.is_same_but_for_numbers:
            return is_key_of_work
        if pair.shares_row:
            return is_key_of_work or self._keeps_key(pair)
        has_moved_with_others = self._has_moved and self._is_mostly_same and pair.shift in self._shifts
        return pair.agrees and has_moved_with_others and self._keeps_key(pair)

    def _keys_moved(self, count: int) -> Message:
        head = self.columns.key_head
        return Message(
            f"The numbers under “{head}” have moved. Rows matched by their names and other columns instead: {count:,}.",
            f"「{head}」が振り直されています。{count:,} 件は、名称とほかの列で前回のレコードと照合しました。",
        )

    def _taken_for_namesake(self, pair: _Pair) -> Message:
        head, change = self.columns.key_head, " → ".join(pair.changed_key or ())
        return Message(
            f"The row differs from {pair.id} only in “{head}” ({change}). It may be a namesake, so it was added.",
            f"{pair.id} と「{head}」だけが異なります（{change}）。同名の別人の可能性があるため、追加しました。",
        )
