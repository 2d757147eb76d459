"""Reversing any earlier merge, while keeping the work done since."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from authority_desk.desk.editing import listed_subject, require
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


def _edited_since(holder_id: str, tag: str, was: str, became: str, now: str) -> Refusal:
    return Refusal(
        f"The merge cannot be reversed: it made {tag} of {holder_id} “{became}”, and a later edit made it "
        f"“{now}”. Set it to “{became}” or “{was}” first. Nothing was changed.",
        f"統合を取り消せません。統合で「{became}」になった {holder_id} の {tag} が、"
        f"その後「{now}」に修正されています。"
        f"先に「{became}」か「{was}」に戻してください。何も変更していません。",
    )


def _taken_back(store: Store, step: Step, survivor_id: str, holder: Record, *, strict: bool) -> Record:
    """The holder without what the step brought. Unless `strict`, a value that was edited since is left."""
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
        elif strict:
            raise _edited_since(holder.id, tag, was, became, now)
    for name in LIST_FIELDS:
        was, became, now = (getattr(record, name) for record in (before, after, holder))
        brought = without(without(became, was), getattr(otherwise, name))
        restored = without(without(was, became), now)
        kept = without(now, brought) + restored
        # With nothing else changed since, the order is the old one too.
        values[name] = was if not without(kept, was) and not without(was, kept) else kept
    return replace(holder, **values)


class _Departure(NamedTuple):
    """A record that a merge brought, and that an unmerge has taken out again."""

    merge: Step
    survivor_id: str
    record_id: str


def _departures(store: Store, since: Step, family: Sequence[str]) -> list[_Departure]:
    """Those that were in one of these records at that step, and have left since."""
    later = {step for each in family for step in journal.steps(store, each) if step.number > since.number}
    return [
        _Departure(merged, write.before, id_of(write.a))
        for step in sorted(later)
        if step.action is Action.UNMERGE and step.state == "done"
        if (merged := journal.step(store, step.reverts or 0)) and merged.number < since.number
        for write in journal.writes(store, step.number)
        if write.entity is Entity.REDIRECT and write.before
    ]


def _brought_back(store: Store, step: Step, dropped_id: str, departures: Sequence[_Departure]) -> Record:
    record = _state(store, step.number, dropped_id)
    assert record is not None
    for merged, survivor_id, _ in departures:
        if journal.id_before(store, step.number, survivor_id) == dropped_id:
            record = _taken_back(store, merged, survivor_id, record, strict=False)
    return record


def _share_out_links(
    change: Change, step: Step, holder: Record, dropped_ids: Sequence[str], family: Sequence[str]
) -> None:
    """A link goes back to the records that it was made between. Looking only at the states round the step
    would go wrong where its other end has been merged or unmerged too."""
    store = change.store
    now = partial(records.final_id, store)
    made = journal.links_as_made(store, change.number, family)
    for partner in filter(None, (change.link_target(holder, see_also) for see_also in holder.see_also)):
        owners = {now(own) for own, other in made if now(other) == partner} & {holder.id, *dropped_ids}
        for owner in owners | {holder.id}:
            change.set_link(owner, partner, linked=owner in owners or not owners)
    made = journal.links_as_made(store, step.number, family)
    for dropped_id in dropped_ids:
        dropped = journal.record_before(store, step.number, dropped_id) or Record()
        for cited in dropped.see_also:
            first_ends = [
                ends
                for ends in made
                if [journal.id_before(store, step.number, end) for end in ends] == [dropped_id, cited.id]
            ]
            for own, other in first_ends or [(dropped_id, cited.id)]:
                if now(own) == dropped_id and (target := change.link_target(dropped, SeeAlso("", other))):
                    change.set_link(dropped_id, target, linked=True)


def _reverse(change: Change, step: Step, survivor_id: str, dropped_ids: list[str]) -> list[Record]:
    store = change.store
    holder = records.follow(store, survivor_id)
    if holder is None:
        raise Refusal(
            f"The merge cannot be reversed: the merged record {survivor_id} has since been deleted. "
            "Nothing was changed.",
            f"統合を取り消せません。統合先の {survivor_id} がその後削除されています。何も変更していません。",
        )
    family = [holder.id, *records.former_ids(store, holder.id)]
    departures = _departures(store, step, family)
    change.mention(holder.id)
    for dropped_id in dropped_ids:
        change.redirect(dropped_id, None)
        # Present before any state is read, so that links among the merged records find their ends.
        change.put_unlinked(Record(id=dropped_id))
    kept = _taken_back(store, step, survivor_id, holder, strict=holder.id == survivor_id)
    for record in (kept, *(_brought_back(store, step, each, departures) for each in dropped_ids)):
        texts = tuple(cited for cited in record.see_also if not change.link_target(record, cited))
        change.put_unlinked(replace(record, see_also=texts))
    _share_out_links(change, step, holder, dropped_ids, [*family, *(each.record_id for each in departures)])
    for write in journal.writes(store, step.number, survivor_id):
        if write.entity is Entity.DECISION:
            other = id_of(write.a if id_of(write.b) == survivor_id else write.b)
            if any(other in decisions.told_apart_from(store, each) for each in dropped_ids):
                change.write(Entity.DECISION, write.a, write.b, write.before)
    return [require(store, each) for each in dropped_ids]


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
