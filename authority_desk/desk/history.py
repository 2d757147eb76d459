"""Undo, redo, and what each step of the history did."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from authority_desk.desk.ids import plain_id, require
from authority_desk.messages import Message, Refusal, tr
from authority_desk.progress import Progress, unreported
from authority_desk.records.ids import is_record_id
from authority_desk.records.kind import Kind
from authority_desk.records.record import Record, SeeAlso
from authority_desk.records.tagged import field_lines, one_line
from authority_desk.records.wording import kept_lines
from authority_desk.rules.codes import RULES
from authority_desk.store import activity, journal, later_work, works
from authority_desk.store.change import Action, Entity, changing
from authority_desk.store.database import Store
from authority_desk.store.encoding import id_of
from authority_desk.store.journal import Step

ACTION_LABELS = {
    Action.CREATE: Message("Create", "作成"),
    Action.EDIT: Message("Edit", "修正"),
    Action.DELETE: Message("Delete", "削除"),
    Action.UNDELETE: Message("Undelete", "削除からの復活"),
    Action.LINK: Message("Link", "リンク"),
    Action.UNLINK: Message("Unlink", "リンク解除"),
    Action.MERGE: Message("Merge", "統合"),
    Action.UNMERGE: Message("Reverse a merge", "統合の取り消し"),
    Action.DECIDE: Message("Duplicate decision", "重複の判定"),
    Action.FIX: Message("Fix many", "一括修正"),
    Action.BATCH: Message("Change many", "一括変更"),
    Action.SPLIT: Message("Split", "分割"),
    Action.STATUS: Message("Status or memo", "状態・メモ"),
    Action.IMPORT: Message("Import", "取り込み"),
    Action.CATALOGUE: Message("Catalogue", "書誌データ"),
    Action.UNDO: Message("Undo", "元に戻す"),
    Action.REDO: Message("Redo", "やり直し"),
}
_ANOTHER = {
    Kind.PERSON: "別人",
    Kind.FAMILY: "別の家族",
    Kind.BODY: "別の団体",
    Kind.CONFERENCE: "別の会議",
    Kind.TITLE: "別の著作",
}


class ChangedMeanwhile(Refusal):
    """What the user confirmed is no longer what would be done."""

    def __init__(self) -> None:
        super().__init__(
            "What you were shown has been changed elsewhere since, so nothing was done. Look at it again first.",
            "表示した後に別の場所で変更があったため、実行していません。内容を確かめてからやり直してください。",
        )


class Difference(NamedTuple):
    """What one step did to one record, as lines of tagged text."""

    id: str
    heading: str
    removed: list[str]
    added: list[str]
    remarks: list[str]
    kept_removed: list[str]  # of the columns and fields that an import kept as they were
    kept_added: list[str]


def _apparent_kind(record: Record) -> Kind:
    """A name without a TYPE is taken for a person's if it is inverted."""
    return Kind.PERSON if record.kind is Kind.UNTYPED and "," in record.heading.name else record.kind


def japanese_for_different(concerned: Iterable[Record]) -> str:
    """Japanese does not call a person a thing."""
    kinds = set(map(_apparent_kind, concerned)) - {Kind.UNTYPED}
    return _ANOTHER[kinds.pop()] if len(kinds) == 1 else "別のレコード"


def _decision_label(decision: str, record: Record | None) -> Message:
    if decision == "later":
        return Message("To compare later with", "判定を保留")
    return Message("Not the same as", f"{japanese_for_different([record] if record else [])}と判定")


def _rule_in_words(code: str) -> str:
    """A code that no rule has any more stays as it is."""
    return str(RULES[code].summary).rstrip(".。") if code in RULES else code


def subject(step: Step) -> str:
    """A bulk fix is stored under its rule's code and a count, so that it can be worded in either language."""
    code, space, count = step.subject.partition(" ")
    return _rule_in_words(code) + space + count if step.action is Action.FIX else step.subject


def label(step: Step) -> str:
    return f"{ACTION_LABELS[step.action]}: {subject(step)}"


def undone(step: Step) -> str:
    return tr(f"Undone: {label(step)}", f"元に戻しました（{label(step)}）")


def redone(step: Step) -> str:
    return tr(f"Redone: {label(step)}", f"やり直しました（{label(step)}）")


def subject_id(store: Store, typed_id: str) -> str:
    """The ID whose history is meant. A deleted or merged record has a history of its own."""
    record_id = plain_id(typed_id)
    has_history = is_record_id(record_id) and journal.steps(store, record_id, 1)
    return record_id if has_history else require(store, record_id).id


def refuse_if_changed_since(store: Store, number: int) -> None:
    """For work on the whole file that the user confirmed when `number` was the latest step."""
    if journal.latest_number(store) != number:
        raise ChangedMeanwhile


def _refuse_out_of_turn(target: Step, number: int | None, verb: Message) -> None:
    if number not in (None, target.number):
        action = ACTION_LABELS[target.action]
        raise Refusal(
            f"Step {number} is not the next to {verb.en}, so nothing was changed. The next is step {target.number} "
            f"({action.en}: {subject(target)}, by {target.operator}).",
            f"履歴 {number} 番は次に{verb.ja}操作ではないため、何も変更していません。"
            f"次に{verb.ja}のは {target.number} 番（{action.ja}: {subject(target)}、作業者 {target.operator}）です。",
        )


def _refuse_if_overtaken(store: Store, number: int, verb: Message) -> None:
    obstacle = next(later_work.obstacles(store, number), None)
    if obstacle is None:
        return
    if obstacle.entity is Entity.WORK:
        stored = works.get(store, obstacle.number)
        name = stored.work.title if stored else obstacle.step.subject
    else:
        name = (
            f"{activity.last_state(store, obstacle.number).heading.access_point} <{id_of(obstacle.number)}>"
        )
    step, action = obstacle.step, ACTION_LABELS[obstacle.step.action]
    when = f"{step.at.astimezone():%Y-%m-%d %H:%M}"
    raise Refusal(
        f"This cannot be {verb.en}: {step.operator} has changed {name} since ({action.en}, {when}). Nothing was changed.",
        f"その後 {step.operator} が {name} を変更しているため（{action.ja}、{when}）、{verb.ja}。何も変更していません。",
    )


def undo(store: Store, progress: Progress = unreported, number: int | None = None) -> Step:
    """The latest step that stands; in a shared file, the user's own. With a `number`, only if that is the step."""
    with changing(store, Action.UNDO, progress=progress) as change:
        target = journal.next_undo(store)
        if target is None:
            raise Refusal("There is nothing to undo.", "元に戻せる操作はありません。")
        _refuse_out_of_turn(target, number, Message("undo", "元に戻す"))
        _refuse_if_overtaken(store, target.number, Message("undone", "元に戻せません"))
        journal.undo(change, target)
    return target


def redo(store: Store, progress: Progress = unreported, number: int | None = None) -> Step:
    """The step that was undone last. With a `number`, only if that is the step."""
    with changing(store, Action.REDO, progress=progress) as change:
        target = journal.next_redo(store)
        if target is None:
            raise Refusal("There is nothing to redo.", "やり直せる操作はありません。")
        _refuse_out_of_turn(target, number, Message("redo", "やり直す"))
        _refuse_if_overtaken(store, journal.undoing_of(store, target), Message("redone", "やり直せません"))
        journal.redo(change, target)
    return target


def changed_lines(
    before: Record | None, after: Record | None, lines_of: Callable[[Record], list[str]] = field_lines
) -> tuple[list[str], list[str]]:
    """The lines removed, and those added."""
    old, new = (lines_of(record) if record else [] for record in (before, after))
    return [line for line in old if line not in new], [line for line in new if line not in old]


def _same_link(see_also: SeeAlso, earlier: Record) -> SeeAlso | None:
    """A SAF keeps its ID when its target is renamed, and its heading when that is deleted, created or brought back."""
    by_id = (each for each in earlier.see_also if each.id and each.id == see_also.id)
    by_heading = (
        each
        for each in earlier.see_also
        if each.heading == see_also.heading and not (each.id and see_also.id)
    )
    return next(by_id, None) or next(by_heading, None)


def _transition(was: object, now: object, *, existed: bool) -> str:
    """What has only now appeared had no earlier value, not even an empty one."""
    none = tr("none", "なし")
    return f"{was or none} → {now or none}" if existed else str(now)


def _untagged_changes(earlier: Record | None, after: Record) -> Iterator[str]:
    """What tagged text does not show: links' roles, the status, the memo and dismissed findings."""
    before, existed = earlier or Record(), earlier is not None
    for each in after.see_also:
        former = _same_link(each, before)
        was, role = (link.role.label if link and link.role else None for link in (former, each))
        if was != role:
            name = after.see_also_heading(each).access_point
            change = _transition(was, role, existed=former is not None)
            yield tr(f"Role of {name}: {change}", f"{name} との関係: {change}")
    if (before.status, before.checked_at) != (after.status, after.checked_at):
        was, status = (each.status.label if each.status else None for each in (before, after))
        yield tr("Status: ", "状態: ") + _transition(was, status, existed=existed)
    if before.memo != after.memo:
        yield tr("Memo: ", "メモ: ") + _transition(
            one_line(before.memo), one_line(after.memo), existed=existed
        )
    for code, _, reason in after.dismissals:
        if not any((code, reason) == (old.code, old.reason) for old in before.dismissals):
            rule = _rule_in_words(code)
            yield tr(f"Dismissed “{rule}”: {reason}", f"指摘「{rule}」を問題なしと判断: {reason}")


def _unseen_changes(before: Record, after: Record) -> Iterator[str]:
    """For a step that would otherwise seem to have done nothing to the record."""
    if field_lines(before) != field_lines(after):
        yield tr(
            "Only the order or repetition of fields changed.", "フィールドの並び順や重複だけが変わりました。"
        )
    elif before.extras != after.extras:
        yield tr(
            "Only details kept for the source's format changed, such as MARC's control fields.",
            "取り込み元の形式のために保持している情報（MARC の制御フィールドなど）だけが変わりました。",
        )
    elif before.dismissals != after.dismissals:
        yield tr("The dismissal of a finding changed.", "指摘を除外した記録が変わりました。")
    elif (before.created, before.renewed) != (after.created, after.renewed):
        yield tr("Only the date of creation or renewal changed.", "作成日・更新日だけが変わりました。")


def difference(store: Store, number: int, record_id: str) -> Difference:
    before = journal.record_before(store, number, record_id)
    after = journal.record_before(store, number + 1, record_id)
    remarks = []
    for write in journal.writes(store, number, record_id):
        if write.entity is Entity.REDIRECT and write.after:
            remarks.append(tr(f"Merged into {write.after}", f"{write.after} に統合"))
        elif write.entity is Entity.DECISION and write.after:
            other = id_of(write.second if id_of(write.first) == record_id else write.first)
            remarks.append(f"{_decision_label(write.after, after)}: {other}")
    if after:
        remarks += _untagged_changes(before, after)
    lines, kept = changed_lines(before, after), changed_lines(before, after, kept_lines)
    if before and after and not any((*lines, *kept, remarks)):
        remarks += _unseen_changes(before, after)
    shown = after or before
    return Difference(record_id, shown.heading.access_point if shown else "", *lines, remarks, *kept)


def records_touched(store: Store, number: int, most: int) -> list[str]:
    numbers = (
        record_number
        for write in journal.writes(store, number, limit=most)
        if write.entity is not Entity.WORK
        for record_number in write[1:3]
    )
    return [id_of(record_number) for record_number in dict.fromkeys(numbers) if record_number][:most]


def differences(store: Store, number: int, most: int = 50) -> list[Difference]:
    """For the first `most` records that the step touched."""
    return [difference(store, number, record_id) for record_id in records_touched(store, number, most)]
