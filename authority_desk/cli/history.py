"""The history, undo and redo."""

from dataclasses import asdict

import click

from authority_desk.cli.console import Console, command
from authority_desk.desk import history as steps
from authority_desk.desk.results import HistoryStep
from authority_desk.desk.values import Step
from authority_desk.messages import tr


def _values(step: Step) -> dict[str, object]:
    return asdict(HistoryStep.of(step)) | {"undone": step.is_undone}


@command(
    "history",
    "List changes, newest first; with an ID, what each did to it.",
    "変更履歴を新しい順に表示します。ID を指定すると差分も表示します。",
)
@click.argument("record_id", metavar="[ID]", default="")
@click.option("--limit", type=click.IntRange(1, 10**9))
def history(console: Console, record_id: str, limit: int | None) -> None:
    with console.desk() as desk, desk.reading():
        record_id = record_id.strip() and desk.history.subject_id(record_id)
        for step in desk.history.steps(record_id, limit or -1):
            lines = [
                f"{step.number}  {step.at.astimezone():%Y-%m-%d %H:%M}  {step.operator}  {steps.label(step)}"
            ]
            lines[0] += tr("  (undone)", "（取り消し済み）") if step.is_undone else ""
            values = _values(step)
            if record_id:
                change = desk.history.difference(step.number, record_id)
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
    with console.desk() as desk:
        step = desk.history.undo(console.progress, number)
    console.emit(steps.undone(step), **_values(step) | {"undone": True})


@command(
    "redo",
    "Redo the change that was last undone; with N, only if that is its number in the history.",
    "元に戻した変更をやり直します。N を指定すると、履歴の番号が一致するときだけ実行します。",
)
@_step_number
def redo(console: Console, number: int | None) -> None:
    with console.desk() as desk:
        step = desk.history.redo(console.progress, number)
    console.emit(steps.redone(step), **_values(step) | {"undone": False})
