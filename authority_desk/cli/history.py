"""The history, undo and redo."""

import click

from authority_desk.cli.console import Console, command
from authority_desk.desk import history as steps
from authority_desk.desk.editing import plain_id, require
from authority_desk.messages import tr
from authority_desk.records.ids import is_record_id
from authority_desk.store import journal
from authority_desk.store.journal import Step


def _values(step: Step) -> dict[str, object]:
    return {
        "change": step.number,
        "at": step.at.isoformat(),
        "operator": step.operator,
        "action": step.action.value,
        "subject": step.subject,
        "undone": step.is_undone,
    }


@command(
    "history",
    "List changes, newest first; with an ID, what each did to it.",
    "変更履歴を新しい順に表示します。ID を指定すると差分も表示します。",
)
@click.argument("record_id", metavar="[ID]", default="")
@click.option("--limit", type=click.IntRange(1, 10**9))
def history(console: Console, record_id: str, limit: int | None) -> None:
    record_id = plain_id(record_id)
    with console.store() as store, store.reading():
        # A deleted or merged record has a history of its own.
        if record_id and not (is_record_id(record_id) and journal.steps(store, record_id, 1)):
            record_id = require(store, record_id).id
        for step in journal.steps(store, record_id, limit or -1):
            lines = [
                f"{step.number}  {step.at.astimezone():%Y-%m-%d %H:%M}  {step.operator}  {steps.label(step)}"
            ]
            lines[0] += tr("  (undone)", "（取り消し済み）") if step.is_undone else ""
            values = _values(step)
            if record_id:
                change = steps.difference(store, step.number, record_id)
                for mark, some in (("-", change.removed), ("+", change.added), ("*", change.remarks)):
                    lines += (f"  {mark} {line}" for line in some)
                values |= {"removed": change.removed, "added": change.added}
            console.emit("\n".join(lines), **values)


_step_number = click.argument("number", metavar="[N]", type=click.IntRange(1), required=False)


@command(
    "undo",
    "Undo the latest change; with N, only if that is its number in the history.",
    "直前の変更を元に戻します。N を指定すると、履歴の番号が一致するときだけ実行します。",
)
@_step_number
def undo(console: Console, number: int | None) -> None:
    with console.store() as store:
        step = steps.undo(store, console.progress, number)
    console.emit(steps.undone(step), **_values(step) | {"undone": True})


@command(
    "redo",
    "Redo the change that was last undone; with N, only if that is its number in the history.",
    "元に戻した変更をやり直します。N を指定すると、履歴の番号が一致するときだけ実行します。",
)
@_step_number
def redo(console: Console, number: int | None) -> None:
    with console.store() as store:
        step = steps.redo(store, console.progress, number)
    console.emit(steps.redone(step), **_values(step) | {"undone": False})
