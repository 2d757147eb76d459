"""The counters behind local IDs, and mending a file in which an ID from outside pushed one to the top.

Format 1 let an imported LA99999999 do that, and went on to give IDs of 11 characters. Such a record is kept under
the row number of the first ten.
"""

import json
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from authority_desk.messages import Refusal
from authority_desk.records.ids import is_title_id, local_id
from authority_desk.store.encoding import id_of, row_number

if TYPE_CHECKING:
    from sqlite_utils import Database

LAST_NUMBER = 9_999_999
# An ID from outside with a number this high does not move the counter, which would have little room left.
FIRST_HIGH_NUMBER = 9_000_000

_ID_LENGTH = 10
_QUOTED_LOCAL_ID = re.compile(r'"(L[AE][0-9]{7,8}[0-9X])"')
_RECORD_STATES = """SELECT value FROM records
                    UNION ALL SELECT before FROM journal WHERE entity = 'records' AND before IS NOT NULL"""


def counter_name(is_title: bool) -> str:
    return "last_title_number" if is_title else "last_name_number"


def numbered_id(number: int, *, is_title: bool) -> str:
    if number > LAST_NUMBER:
        prefix = local_id(0, is_title=is_title)[:2]
        raise Refusal(
            f"This file has used up its local IDs that start with {prefix}, so nothing was added. "
            "Further records need a new authority file.",
            f"このファイルでは {prefix} で始まるローカル ID を使い切ったため、追加していません。"
            "新しい典拠ファイルを作成してください。",
        )
    return local_id(number, is_title=is_title)


def _stored_counters(db: "Database") -> dict[bool, int]:
    stored = dict(db.execute("SELECT name, value FROM meta WHERE typeof(value) = 'integer'").fetchall())
    return {is_title: stored.get(counter_name(is_title), 0) for is_title in (False, True)}


def _local_ids(db: "Database") -> Iterator[tuple[str, bool]]:
    """Each local ID that a record has or had (True), or cites or cited in a SAF (False)."""
    for (value,) in db.execute(_RECORD_STATES):
        if _QUOTED_LOCAL_ID.search(value):
            state = json.loads(value)
            found = [(state["id"], True), *((cited, False) for _, cited in state.get("saf", ()))]
            yield from (each for each in found if _QUOTED_LOCAL_ID.fullmatch(f'"{each[0]}"'))


def _numbers_in_use(db: "Database", is_title: bool) -> set[int]:
    ids = (each for each, _ in _local_ids(db) if len(each) == _ID_LENGTH)
    return {int(each[2:9]) for each in ids if is_title_id(each) == is_title}


def sound_counters(db: "Database") -> dict[bool, int]:
    """The last numbers given to names (False) and titles (True). One that was pushed up is worked out anew."""
    counters = _stored_counters(db)
    for is_title in [is_title for is_title, last in counters.items() if last >= FIRST_HIGH_NUMBER]:
        used = _numbers_in_use(db, is_title)
        last = max((number for number in used if number < FIRST_HIGH_NUMBER), default=0)
        while last + 1 in used:
            last += 1
        counters[is_title] = last
    return counters


def _move_rows(db: "Database", old: int, new: int) -> None:
    for table, column in (("records", "a"), ("redirects", "a"), ("origins", "n")):
        db.execute(f"UPDATE {table} SET {column} = ? WHERE {column} = ?", [new, old])
    db.execute("UPDATE journal SET a = ? WHERE a = ? AND b = 0 AND entity <> 'works'", [new, old])
    for table in ("links", "decisions", "journal"):  # a pair is kept with its lower number first
        for end, other in ("ab", "ba"):
            db.execute(
                f"UPDATE {table} SET a = min(?1, {other}), b = max(?1, {other}) WHERE {end} = ?2 AND b > 0",
                [new, old],
            )


def _rewrite_ids(db: "Database", new_ids: dict[str, str]) -> None:
    def rewritten(value: str) -> str:
        """A redirect's value is a bare ID; the others are JSON."""
        return new_ids.get(value) or _QUOTED_LOCAL_ID.sub(
            lambda found: f'"{new_ids.get(found[1], found[1])}"', value
        )

    db.register_function(rewritten, name="with_new_ids", replace=True)
    for table in ("records", "redirects", "journal"):
        column = "before" if table == "journal" else "value"
        db.execute(f"UPDATE {table} SET {column} = with_new_ids({column}) WHERE {column} GLOB '*L[AE][1-9]*'")


def mend_numbering(db: "Database") -> None:
    """Within a transaction, on the tables of format 1. Sets the counters back, and gives each record with an ID of 11
    characters the next valid one, throughout the history too. The index is left to be rebuilt."""
    if max(_stored_counters(db).values()) < FIRST_HIGH_NUMBER:
        return
    counters = sound_counters(db)
    used = {is_title: _numbers_in_use(db, is_title) for is_title in counters}
    own_ids = {each for each, is_own in _local_ids(db) if is_own}
    new_ids = {}
    for long_id in sorted(each for each in own_ids if len(each) > _ID_LENGTH):
        is_title, row = is_title_id(long_id), row_number(long_id)
        if id_of(row) in own_ids:  # another record has had that row, so their history cannot be parted
            new_ids[long_id] = id_of(row)
            continue
        counters[is_title] += 1
        while counters[is_title] in used[is_title]:
            counters[is_title] += 1
        new_ids[long_id] = new_ids[id_of(row)] = numbered_id(counters[is_title], is_title=is_title)
        _move_rows(db, row, row_number(new_ids[long_id]))
    if new_ids:
        _rewrite_ids(db, new_ids)
        db.execute("DELETE FROM meta WHERE name = 'index'")
    for is_title, last in counters.items():
        db.execute("INSERT OR REPLACE INTO meta VALUES (?, ?)", [counter_name(is_title), last])
