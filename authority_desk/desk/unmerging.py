"""Reversing any earlier merge, while keeping the work done since."""

from dataclasses import replace
from typing import Any

from authority_desk.desk.editing import listed_subject
from authority_desk.matching.merge_plan import plan_merge
from authority_desk.messages import Refusal
from authority_desk.records.ids import is_record_id
from authority_desk.records.record import Record, SeeAlso
from authority_desk.records.three_way import LIST_FIELDS, SINGLE_FIELDS, without
from authority_desk.store import decisions, journal, records
from authority_desk.store.change import Action, Change, Entity, changing, present_value
from authority_desk.store.database import Store
from authority_desk.store.encoding import id_of, row_number
from authority_desk.store.journal import Step


def reversible(store: Store, step: Step, record_id: str = "") -> list[str]:
    """The IDs that this step merged away and that are merged still: all, or those now in one record."""
    if step.action is not Action.MERGE or step.state != "done":
        return []
    if record_id:
        dropped = records.former_ids(store, record_id)
    else:
        dropped = [
            id_of(write.a) for write in journal.writes(store, step.number) if write.entity is Entity.REDIRECT
        ]
    return [each for each in dropped if journal.merge_of(store, each) == step]


def _state(store: Store, number: int, record_id: str) -> Record | None:
    """The record before a change, its SAFs citing what their targets have since become."""
    record = journal.record_before(store, number, record_id)
    if record is None:
        return None
    see_also = []
    for cited in record.see_also:
        target = records.final_id(store, cited.id)
        was_deleted = (
            cited.id and journal.record_before(store, number, cited.id) and not records.exists(store, target)
        )
        see_also.append(SeeAlso(cited.heading, "" if was_deleted else target))
    return replace(record, see_also=tuple(see_also))


def _had_it_not_happened(store: Store, step: Step, holder: Record) -> Record:
    """What the holder would have from itself and from the other records merged into it since."""
    members: list[Record] = []
    for record_id in (holder.id, *records.former_ids(store, holder.id)):
        merged = journal.merge_of(store, record_id)
        if merged and merged.number < step.number:
            continue
        # A record made after the merge is taken as it was when it first met the others.
        meetings = [each.number for each in journal.steps(store, record_id) if each.action is Action.MERGE]
        states = (_state(store, number, record_id) for number in (step.number, *reversed(meetings)))
        members += filter(None, [next(filter(None, states), None)])
    return plan_merge(members[0], members[1:], {}).result if members[1:] else members[0]


def _taken_back(store: Store, step: Step, survivor_id: str, holder: Record) -> Record:
    before, after = _state(store, step.number, survivor_id), _state(store, step.number + 1, survivor_id)
    assert before is not None and after is not None
    otherwise = _had_it_not_happened(store, step, holder)
    values: dict[str, Any] = {}
    for name, tag in SINGLE_FIELDS.items():
        was, became, now = (getattr(record, name) for record in (before, after, holder))
        if was == became or now == was:
            continue
        if now == became:
            values[name] = was if was and holder.id == survivor_id else getattr(otherwise, name)
        elif holder.id == survivor_id:
            raise Refusal(
                f"The merge cannot be reversed: it made {tag} of {holder.id} “{became}”, and a later edit made it "
                f"“{now}”. Set it to “{became}” or “{was}” first. Nothing was changed.",
                f"統合を取り消せません。統合で「{became}」になった {holder.id} の {tag} が、"
                f"その後「{now}」に修正されています。"
                f"先に「{became}」か「{was}」に戻してください。何も変更していません。",
            )
    for name in LIST_FIELDS:
        was, became, now = (getattr(record, name) for record in (before, after, holder))
        brought = without(without(became, was), getattr(otherwise, name))
        restored = without(without(was, became), now)
        kept = without(now, brought) + restored
        # With nothing else changed since, the order is the old one too.
        values[name] = was if not without(kept, was) and not without(was, kept) else kept
    return replace(holder, **values)


def _reverse(change: Change, step: Step, survivor_id: str, dropped_ids: list[str]) -> list[Record]:
    store = change.store
    holder = records.follow(store, survivor_id)
    if holder is None:
        raise Refusal(
            f"The merge cannot be reversed: the merged record {survivor_id} has since been deleted. "
            "Nothing was changed.",
            f"統合を取り消せません。統合先の {survivor_id} がその後削除されています。何も変更していません。",
        )
    for dropped_id in dropped_ids:
        change.redirect(dropped_id, None)
        # Present before any state is read, so that links among the merged records find their ends.
        change.put_unlinked(Record(id=dropped_id))
    drops = list(filter(None, (_state(store, step.number, dropped_id) for dropped_id in dropped_ids)))
    change.put(_taken_back(store, step, survivor_id, holder))
    for drop in drops:
        change.put(drop)
    for write in journal.writes(store, step.number, survivor_id):
        if write.entity is Entity.DECISION:
            other = id_of(write.a if id_of(write.b) == survivor_id else write.b)
            if any(other in decisions.told_apart_from(store, each) for each in dropped_ids):
                change.write(Entity.DECISION, write.a, write.b, write.before)
    return drops


def unmerge(store: Store, dropped_id: str) -> list[Record]:
    """Bring back this record, and those merged along with it into the same survivor."""
    with changing(store, Action.UNMERGE) as change:
        step = journal.merge_of(store, dropped_id) if is_record_id(dropped_id) else None
        survivor_id = present_value(store, Entity.REDIRECT, row_number(dropped_id)) if step else None
        if step is None or survivor_id is None:
            raise Refusal(
                f"{dropped_id} is not an ID that was merged into another.",
                f"{dropped_id} は他のレコードに統合された ID ではありません。",
            )
        together = [
            each
            for each in reversible(store, step, survivor_id)
            if present_value(store, Entity.REDIRECT, row_number(each)) == survivor_id
        ]
        drops = _reverse(change, step, survivor_id, together)
        change.describe(listed_subject(drops), step.number)
    return drops
