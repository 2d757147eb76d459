"""Reading records. A stored record has only its unlinked SAFs; the linked ones are added here."""

from collections.abc import Iterator
from dataclasses import replace

from authority_desk.records.ids import is_record_id
from authority_desk.records.record import Record, SeeAlso
from authority_desk.store.database import Store
from authority_desk.store.encoding import decode, id_of, row_number, to_json

_PARTNERS = "SELECT b FROM links WHERE a = ?1 UNION ALL SELECT a FROM links WHERE b = ?1"
_IS_LINKED = """EXISTS (SELECT 1 FROM links WHERE links.a = records.a)
                OR EXISTS (SELECT 1 FROM links WHERE links.b = records.a)"""


def count(store: Store) -> int:
    return int(store.setting("count", 0))


def exists(store: Store, record_id: str) -> bool:
    return store.value("SELECT 1 FROM records WHERE a = ?", row_number(record_id)) is not None


def unlinked(store: Store, n: int) -> Record | None:
    """The record as it is stored."""
    value = store.value("SELECT value FROM records WHERE a = ?", n)
    return decode(value) if value else None


def partner_numbers(store: Store, n: int) -> list[int]:
    return sorted(store.column(_PARTNERS, n))


def linked_among(store: Store, numbers: list[int]) -> list[int]:
    sql = f"SELECT a FROM (SELECT DISTINCT value AS a FROM json_each(?)) AS records WHERE {_IS_LINKED}"
    return store.column(sql, to_json(numbers))


def with_links(store: Store, record: Record) -> Record:
    values = store.column(
        f"SELECT value FROM records WHERE a IN ({_PARTNERS}) ORDER BY a", row_number(record.id)
    )
    linked = tuple(SeeAlso(partner.hdng, partner.id) for partner in map(decode, values))
    return replace(record, see_also=linked + record.see_also) if linked else record


def by_number(store: Store, n: int) -> Record | None:
    row = store.run(f"SELECT value, {_IS_LINKED} FROM records WHERE a = ?", n).fetchone()
    if row is None:
        return None
    return with_links(store, decode(row[0])) if row[1] else decode(row[0])


def get(store: Store, record_id: str) -> Record | None:
    return by_number(store, row_number(record_id)) if is_record_id(record_id) else None


def final_id(store: Store, record_id: str) -> str:
    """The ID at the end of the chain of merges; the ID itself if it was never merged away."""
    seen = {record_id}
    while is_record_id(record_id):
        target: str = store.value("SELECT value FROM redirects WHERE a = ?", row_number(record_id))
        if not target or target in seen:
            break
        seen.add(record_id := target)
    return record_id


def follow(store: Store, record_id: str) -> Record | None:
    """The record that this ID now means."""
    return get(store, final_id(store, record_id))


def former_ids(store: Store, record_id: str) -> list[str]:
    """Every ID that redirects to this one, through chains too."""
    found, waiting = [], [record_id]
    while waiting:
        merged = [id_of(n) for n in store.column("SELECT a FROM redirects WHERE value = ?", waiting.pop())]
        found += merged
        waiting += (old for old in merged if old != record_id)
    return sorted(found)


def with_former_ids(store: Store, record_id: str) -> list[str]:
    return [record_id, *former_ids(store, record_id)]


def redirects(store: Store) -> Iterator[tuple[str, str]]:
    """Each merged ID with its final ID."""
    for n in store.column("SELECT a FROM redirects ORDER BY a"):
        yield id_of(n), final_id(store, id_of(n))


def every(store: Store) -> Iterator[Record]:
    """In order of ID."""
    for value, is_linked in store.run(f"SELECT value, {_IS_LINKED} FROM records ORDER BY a"):
        yield with_links(store, decode(value)) if is_linked else decode(value)


def count_between(store: Store, after_id: str, record_id: str) -> int:
    """How many places further on in ID order the record is; from the start if `after_id` is empty."""
    sql = "SELECT count(*) FROM records WHERE a > ? AND a <= ?"
    return int(store.value(sql, row_number(after_id) if after_id else -1, row_number(record_id)))
