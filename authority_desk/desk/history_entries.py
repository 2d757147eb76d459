"""The history as it is shown: each step with what it changed, and with what can still be taken back."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from authority_desk.desk import history
from authority_desk.desk.creators import works_by
from authority_desk.desk.history import Difference
from authority_desk.desk.unmerging import reversal_of, reversible
from authority_desk.records.record import Record
from authority_desk.store import activity, journal, past, records
from authority_desk.store.activity import ANY_STEP, StepFilter
from authority_desk.store.change import Action, Entity
from authority_desk.store.database import Store
from authority_desk.store.encoding import id_of, row_number
from authority_desk.store.journal import Step

RECORDS_A_STEP = 4
MOST_DELETED = 20
MOST_REVERSIBLE = 20


class MergedAway(NamedTuple):
    id: str
    heading: str
    companions: int  # the records that were merged along with it, and would come back with it


class HistoryEntry(NamedTuple):
    step: Step
    differences: list[
        Difference
    ]  # in the whole file's history, one more than RECORDS_A_STEP means "and others"
    reversible: list[MergedAway]  # what it merged away and is merged still; one over MOST_REVERSIBLE
    deleted: dict[
        str, str
    ]  # the headings of what it deleted and is deleted still; likewise one over MOST_DELETED


def _still_deleted(store: Store, step: Step) -> dict[str, str]:
    numbers = journal.keys_written(store, step.number, Entity.RECORD) if step.action is Action.DELETE else []
    ids = (each for each in map(id_of, numbers) if journal.deletion_of(store, each) == step)
    states = (journal.stored_before(store, step.number, each) for each in islice(ids, MOST_DELETED + 1))
    return {record.id: record.heading.access_point for record in states if record}


def last_headings(store: Store, ids: Iterable[str]) -> dict[str, str]:
    """By ID, whether or not the record is still in the file."""
    return {each: activity.last_state(store, row_number(each)).heading.access_point for each in ids}


def _merged_away(store: Store, step: Step, record_id: str) -> list[MergedAway]:
    ids = reversible(store, step, record_id)[: MOST_REVERSIBLE + 1]
    return [
        MergedAway(each, heading, len(reversal_of(store, each).dropped_ids) - 1)
        for each, heading in last_headings(store, ids).items()
    ]


def _works_moved(store: Store, merge: Step, creator_id: str) -> list[str]:
    creator = records.get(store, creator_id)
    works = (work.record.id for work in works_by(store, creator)) if creator else ()
    return [each for each in works if past.was_written_by(store, merge.number, each)]


def entries(store: Store, record_id: str, limit: int, where: StepFilter = ANY_STEP) -> list[HistoryEntry]:
    """Newest first. A record's history includes that of the records merged into it; no ID means the whole file."""
    family = records.with_former_ids(store, record_id) if record_id else []
    touched: dict[Step, list[str]] = {}
    for member in family or [""]:
        for step in activity.steps(store, member, limit, where):
            touched.setdefault(step, []).append(member)
    for step, ids in touched.items():
        if record_id and step.action is Action.MERGE:
            ids += _works_moved(store, step, record_id)
    return [
        HistoryEntry(
            step,
            [history.difference(store, step.number, each) for each in touched[step]]
            if record_id
            else history.differences(store, step.number, RECORDS_A_STEP + 1),
            _merged_away(store, step, record_id),
            _still_deleted(store, step),
        )
        for step in sorted(touched, reverse=True)[:limit]
    ]


def draft_from_before(store: Store, number: int, record_id: str) -> Record | None:
    """The record as it was before a step, to be edited and saved again."""
    earlier = journal.record_before(store, number, record_id)
    if earlier and not records.exists(
        store, record_id
    ):  # its import was undone, say: it has no ID to return to
        return replace(earlier, id="", renewed="")
    return earlier
