"""What a person decided about a pair of records that looked alike."""

from enum import StrEnum

from authority_desk.store.change import Change, Entity
from authority_desk.store.database import Store
from authority_desk.store.encoding import id_of, pair, row_number


class Decision(StrEnum):
    DIFFERENT = "different"  # never proposed again
    LATER = "later"  # proposed after all the others


def told_apart_from(store: Store, record_id: str) -> list[str]:
    sql = """SELECT other_number FROM decisions WHERE number = ?1 AND value = 'different'
             UNION SELECT number FROM decisions WHERE other_number = ?1 AND value = 'different'"""
    return [id_of(record_number) for record_number in store.column(sql, row_number(record_id))]


def record_decision(change: Change, one: str, other: str, decision: Decision | None) -> None:
    change.write(Entity.DECISION, *pair(one, other), decision.value if decision else None)


def every(store: Store) -> dict[frozenset[str], Decision]:
    rows = store.run("SELECT number, other_number, value FROM decisions")
    return {frozenset((id_of(first), id_of(second))): Decision(value) for first, second, value in rows}
