"""Reading the journal, and stepping back and forth along it."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import datetime
from typing import Any, NamedTuple

from authority_desk.messages import Message
from authority_desk.records.ids import is_record_id
from authority_desk.records.link_role import LinkRole
from authority_desk.records.record import Record, SeeAlso
from authority_desk.store import records
from authority_desk.store.change import Action, Change, Entity, own_steps, present_value
from authority_desk.store.database import Store
from authority_desk.store.encoding import decode, id_of, link_role, row_number, to_json

_REVERTING = Message("Restoring records", "レコードを戻しています")
_STEP = "SELECT id, at, operator, action, subject, state FROM changes"
_OWN_STEP = "state = 'done' AND action NOT IN ('merge', 'unmerge')"


class Step(NamedTuple):
    """One change. `state` is done; undone (it can be redone); abandoned (undone, with other work since);
    or noted (an undo or redo, which is itself never undone)."""

    number: int
    at: datetime
    operator: str
    action: Action
    subject: str
    state: str

    @property
    def is_undone(self) -> bool:
        return self.state in ("undone", "abandoned")


class Write(NamedTuple):
    entity: Entity
    first: int  # the key: a record's or a work's number,
    second: int  # and for a link or a decision the other record's; else 0
    before: str | None
    after: str | None


def _steps(store: Store, clauses: str, *parameters: object) -> list[Step]:
    rows: list[Any] = store.run(f"{_STEP} {clauses}", *parameters).fetchall()
    return [
        Step(record_number, datetime.fromisoformat(at), who, Action(action), *rest)
        for record_number, at, who, action, *rest in rows
    ]


def step(store: Store, number: int) -> Step | None:
    return next(iter(_steps(store, "WHERE id = ?", number)), None)


def latest_number(store: Store) -> int:
    return int(store.value("SELECT coalesce(max(id), 0) FROM changes"))


def steps(store: Store, record_id: str = "", limit: int = -1) -> list[Step]:
    """Newest first: all, or those that touched one record or its links."""
    if not record_id:
        return _steps(store, "ORDER BY id DESC LIMIT ?", limit)
    touching = """SELECT change FROM journal WHERE number = ?1 AND entity <> 'works'
                  UNION SELECT change FROM journal WHERE other_number = ?1 AND other_number > 0"""
    return _steps(store, f"WHERE id IN ({touching}) ORDER BY id DESC LIMIT ?2", row_number(record_id), limit)


def standing_steps(store: Store, action: Action, limit: int) -> list[Step]:
    """Those of one action that are not undone, newest first."""
    return _steps(store, "WHERE action = ? AND state = 'done' ORDER BY id DESC LIMIT ?", action.value, limit)


def next_undo(store: Store) -> Step | None:
    own, parameters = own_steps(store)
    return next(
        iter(_steps(store, f"WHERE state = 'done' AND {own} ORDER BY id DESC LIMIT 1", *parameters)), None
    )


def next_redo(store: Store) -> Step | None:
    own, parameters = own_steps(store)
    return next(
        iter(_steps(store, f"WHERE state = 'undone' AND {own} ORDER BY id LIMIT 1", *parameters)), None
    )


def value_after(store: Store, number: int, entity: Entity, first: int, second: int = 0) -> str | None:
    """What a key held once this change was made."""
    sql = """SELECT before FROM journal INDEXED BY journal_number
             WHERE number = ? AND change > ? AND entity = ? AND other_number = ? ORDER BY change LIMIT 1"""
    later = store.run(sql, first, number, entity.value, second).fetchone()
    return later[0] if later else present_value(store, entity, first, second)


def writes(store: Store, number: int, record_id: str = "", limit: int = -1) -> Iterator[Write]:
    """What a change did: to everything, or to one record and its links."""
    sql = "SELECT entity, number, other_number, before FROM journal WHERE change = ?1"
    if record_id:
        record_number = row_number(record_id)
        sql = f"""SELECT entity, number, other_number, before FROM journal INDEXED BY journal_number
                  WHERE number = {record_number} AND change = ?1
                  UNION ALL SELECT entity, number, other_number, before FROM journal INDEXED BY journal_other_number
                  WHERE other_number = {record_number} AND other_number > 0 AND change = ?1"""
    for name, first, second, before in store.run(
        f"{sql} ORDER BY entity, number, other_number LIMIT ?2", number, limit
    ).fetchall():
        entity = Entity(name)
        yield Write(entity, first, second, before, value_after(store, number, entity, first, second))


def old_states(store: Store) -> Iterator[tuple[int, int, str]]:
    """Every earlier state of a record, with the step that replaced it and the record's number."""
    sql = "SELECT change, entity, number, before FROM journal WHERE entity = 'records' AND before IS NOT NULL"
    return ((change, number, before) for change, _, number, before in store.stream(sql, keys=3))


def keys_written(store: Store, number: int, entity: Entity) -> list[int]:
    sql = "SELECT number FROM journal WHERE change = ? AND entity = ? ORDER BY number"
    return store.column(sql, number, entity.value)


def _restore_befores(change: Change, number: int) -> None:
    store = change.store
    total = store.value("SELECT count(*) FROM journal WHERE change = ?", number)
    sql = """SELECT entity, number, other_number, before FROM journal
             WHERE (change, entity, number, other_number) > (?1, ?2, ?3, ?4)
             AND change <= ?1 ORDER BY change, entity, number, other_number LIMIT 500"""
    done, last = 0, ("", 0, 0)
    while batch := store.run(sql, number, *last).fetchall():
        change.progress(_REVERTING, done / total)
        for entity, first, second, before in batch:
            change.write(Entity(entity), first, second, before)
        done, last = done + len(batch), batch[-1][:3]


def undo(change: Change, target: Step) -> None:
    _restore_befores(change, target.number)
    change.describe(target.subject, target.number)
    change.store.run("UPDATE changes SET state = 'undone' WHERE id = ?", target.number)


def undoing_of(store: Store, target: Step) -> int:
    """The number of the step that undid it last."""
    return int(
        store.value(
            "SELECT max(id) FROM changes WHERE id > ?1 AND reverts = ?1 AND action = 'undo'", target.number
        )
    )


def redo(change: Change, target: Step) -> None:
    _restore_befores(change, undoing_of(change.store, target))
    change.describe(target.subject, target.number)
    change.store.run("UPDATE changes SET state = 'done' WHERE id = ?", target.number)


def stored_before(store: Store, number: int, record_id: str) -> Record | None:
    """The record as it was stored just before a change, without its links."""
    value = value_after(store, number - 1, Entity.RECORD, row_number(record_id))
    return decode(value) if value else None


def record_before(store: Store, number: int, record_id: str) -> Record | None:
    """The record as it was just before a change, with the links that it had then."""
    record_number = row_number(record_id)
    record = stored_before(store, number, record_id)
    if record is None:
        return None
    sql = """SELECT other_number FROM journal INDEXED BY journal_number
             WHERE number = ?1 AND entity = 'links' AND change >= ?2
             UNION SELECT number FROM journal INDEXED BY journal_other_number
             WHERE other_number = ?1 AND other_number > 0 AND entity = 'links' AND change >= ?2"""
    linked = []
    for other in sorted(
        {*store.column(sql, record_number, number), *records.partner_numbers(store, record_number)}
    ):
        link = value_after(
            store, number - 1, Entity.LINK, min(record_number, other), max(record_number, other)
        )
        if link and (partner := value_after(store, number - 1, Entity.RECORD, other)):
            linked.append(SeeAlso(decode(partner).hdng, id_of(other), link_role(record_number, other, link)))
    return replace(record, see_also=(*linked, *record.see_also))


def own_writes(store: Store, number: int, record_id: str) -> list[tuple[Record, Record]]:
    """The stored record before and after each step of its own that came before a change. Oldest first. Deleting it
    and bringing it back count as one step, since what comes back includes what merges had brought."""
    record_number = row_number(record_id)
    sql = f"""SELECT change, action, before FROM journal INDEXED BY journal_number JOIN changes ON changes.id = change
              WHERE number = ? AND entity = 'records' AND change < ? AND {_OWN_STEP} ORDER BY change"""
    found: list[tuple[Record, Record]] = []
    for change, action, before in store.run(sql, record_number, number).fetchall():
        is_brought_back = action == Action.UNDELETE and before is None
        earlier = found.pop()[0] if is_brought_back else decode(before or "{}")
        found.append((earlier, decode(value_after(store, change, Entity.RECORD, record_number) or "{}")))
    return found


def id_before(store: Store, number: int, record_id: str) -> str:
    """What the ID meant just before a change."""
    while target := value_after(store, number - 1, Entity.REDIRECT, row_number(record_id)):
        record_id = target
    return record_id


def links_as_made(
    store: Store, number: int, record_ids: Iterable[str]
) -> dict[tuple[str, str], LinkRole | None]:
    """The links of these IDs that stood just before a change, each with the two IDs that it was made
    between, wherever merges have moved it since. Every link is given in both directions, with the role that a
    person last gave it. One whose end was deleted still counts, since it returns with that record."""
    sql = f"""SELECT change, action, number, other_number, before FROM (
                 SELECT change, entity, number, other_number, before FROM journal INDEXED BY journal_number
                 WHERE number IN (SELECT value FROM json_each(?1))
                 UNION SELECT change, entity, number, other_number, before FROM journal INDEXED BY journal_other_number
                 WHERE other_number IN (SELECT value FROM json_each(?1)) AND other_number > 0
             ) AS written JOIN changes ON changes.id = change
             WHERE entity = 'links' AND change < ?2 AND {_OWN_STEP}
             ORDER BY change, number, other_number"""
    made: dict[tuple[str, str], LinkRole | None] = {}
    for change, action, first, second, before in store.run(
        sql, to_json(list(map(row_number, record_ids))), number
    ).fetchall():
        one, other = id_of(first), id_of(second)
        value = value_after(store, change, Entity.LINK, first, second)
        roles = {(one, other): link_role(first, second, value), (other, one): link_role(second, first, value)}
        if action in (Action.DELETE, Action.UNDELETE) and (value is None) == (action == Action.DELETE):
            continue
        if before is None:
            made |= roles
            continue
        for ends in list(made):
            ends_then = (id_before(store, change, ends[0]), id_before(store, change, ends[1]))
            if ends_then in roles and value is None:
                del made[ends]
            elif ends_then in roles:
                made[ends] = roles[ends_then]
    return made


def last_step_on(store: Store, entity: Entity, first: int, second: int = 0) -> Step | None:
    """The latest standing step that wrote a key."""
    writing = "SELECT change FROM journal INDEXED BY journal_number WHERE number = ? AND entity = ? AND other_number = ?"
    clauses = f"WHERE id IN ({writing}) AND state = 'done' ORDER BY id DESC LIMIT 1"
    return next(iter(_steps(store, clauses, first, entity.value, second)), None)


def deletion_of(store: Store, record_id: str) -> Step | None:
    """The standing step that deleted this record, if it has not come back since."""
    if not is_record_id(record_id) or records.exists(store, record_id):
        return None
    last = last_step_on(store, Entity.RECORD, row_number(record_id))
    return last if last and last.action is Action.DELETE else None


def merge_of(store: Store, dropped_id: str) -> Step | None:
    """The standing merge that took this ID away."""
    if present_value(store, Entity.REDIRECT, row_number(dropped_id)) is None:
        return None
    redirecting = (
        "SELECT change FROM journal INDEXED BY journal_number WHERE number = ? AND entity = 'redirects'"
    )
    clauses = f"WHERE id IN ({redirecting}) AND action = 'merge' AND state = 'done' ORDER BY id DESC LIMIT 1"
    return next(iter(_steps(store, clauses, row_number(dropped_id))), None)
