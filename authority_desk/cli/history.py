"""The history, its statistics, undo and redo."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import asdict
from datetime import date
from itertools import groupby
from pathlib import Path
from typing import Any
from unicodedata import east_asian_width

import click

from authority_desk.cli.console import FILE, Console, command
from authority_desk.desk import history as steps
from authority_desk.desk.results import HistoryStep
from authority_desk.desk.statistics import METHOD, Grouping, Statistics, heads, meanings, summed
from authority_desk.desk.values import Action, Step, StepFilter
from authority_desk.desk.work_counts import Measure, net_change
from authority_desk.messages import Refusal, tr
from authority_desk.text.periods import YEARS, fiscal_year, fiscal_year_of, typed_range


def _values(step: Step) -> dict[str, object]:
    return asdict(HistoryStep.of(step)) | {"undone": step.is_undone}


def _period_options(function: Callable[..., Any]) -> Callable[..., Any]:
    first = tr("From this day or month, such as 2026-04-01.", "この日（月）から。例: 2026-04-01")
    last = tr("Up to the end of this day or month.", "この日（月）の終わりまで。")
    function = click.option("--to", "last", metavar="DATE", help=last)(function)
    return click.option("--from", "first", metavar="DATE", help=first)(function)


@command(
    "history",
    "List changes, newest first; with an ID, what each did to it.",
    "変更履歴を新しい順に表示します。ID を指定すると差分も表示します。",
)
@click.argument("record_id", metavar="[ID]", default="")
@click.option("--limit", type=click.IntRange(1, 10**9))
@_period_options
@click.option("--by", metavar="NAME", help=tr("Only this operator's.", "この作業者の操作だけ。"))
@click.option(
    "--action",
    "actions",
    type=click.Choice([action.value for action in Action]),
    multiple=True,
    help=tr("Only this action. May be repeated.", "この操作だけ。繰り返し指定できます。"),
)
def history(
    console: Console,
    record_id: str,
    limit: int | None,
    first: str | None,
    last: str | None,
    by: str | None,
    actions: tuple[str, ...],
) -> None:
    where = StepFilter(typed_range(first, last), by, tuple(map(Action, actions)))
    with console.desk() as desk, desk.reading():
        if by is not None and by not in (operators := desk.history.operators()):
            known = ", ".join(operators)
            console.say(
                tr(
                    f"“{by}” is not in the history. It has: {known}",
                    f"作業者「{by}」の履歴はありません。履歴にある作業者: {known}",
                )
            )
        record_id = record_id.strip() and desk.history.subject_id(record_id)
        for step in desk.history.steps(record_id, limit or -1, where):
            lines = [
                f"{step.number}  {step.at.astimezone():%Y-%m-%d %H:%M}  {step.operator}  {steps.label(step)}"
            ]
            lines[0] += tr("  (undone)", "（取り消し済み）") if step.is_undone else ""
            values = _values(step)
            if record_id:
                change = desk.history.difference(step.number, record_id)
                removed, added = change.removed + change.kept_removed, change.added + change.kept_added
                for mark, some in (("-", removed), ("+", added), ("*", change.remarks)):
                    lines += (f"  {mark} {line}" for line in some)
                values |= {"removed": change.removed, "added": change.added}
            console.emit("\n".join(lines), **values)


def _width(text: str) -> int:
    return sum(1 + (east_asian_width(character) in "WF") for character in text)


def _table(found: Statistics, grouping: Grouping) -> str:
    lines: list[Sequence[str]] = [[str(grouping.head), *heads()]]
    lines += (
        [row.name, *(f"{number:,}" for number in row.numbers)] for row in (*found.rows(grouping), found.total)
    )
    widths = [max(map(_width, column)) for column in zip(*lines, strict=True)]
    text = ""
    for name, *numbers in lines:
        text += name + " " * (widths[0] - _width(name))
        text += "".join(
            " " * (2 + width - _width(cell)) + cell for cell, width in zip(numbers, widths[1:], strict=True)
        )
        text += "\n"
    return text


def _numbers(counts: Counter[Measure]) -> dict[str, int]:
    return {**{measure.value: counts[measure] for measure in Measure}, "net": net_change(counts)}


@command(
    "stats",
    "Count the records created, corrected, merged and deleted. Default: this fiscal year, from April.",
    "作成・修正・統合・削除の件数を集計します。期間を省くと今年度（4 月から）です。",
)
@click.option(
    "--year",
    type=click.IntRange(YEARS[0], YEARS[-1]),
    help=tr("The fiscal year that starts in April of this year.", "年度（西暦）。"),
)
@_period_options
@click.option(
    "-o",
    "--output",
    type=FILE,
    help=tr("Write a workbook with charts (.xlsx).", "グラフ付きの Excel ブック（.xlsx）に保存します。"),
)
def stats(
    console: Console, year: int | None, first: str | None, last: str | None, output: Path | None
) -> None:
    if year and (first or last):
        raise Refusal(
            "Give either --year, or --from and --to.", "--year と --from・--to は同時に指定できません。"
        )
    period = typed_range(first, last) if first or last else fiscal_year(year or fiscal_year_of(date.today()))
    if (output := console.destination(output)) and output.suffix.lower() != ".xlsx":
        raise Refusal(
            f"The report is an Excel workbook, so its name must end in .xlsx, unlike “{output.name}”.",
            f"保存できるのは Excel ブックです。「{output.name}」ではなく、.xlsx で終わる名前を指定してください。",
        )
    with console.desk() as desk:
        found = desk.history.count_work(period)
        if output:
            desk.history.write_workbook(found, output)
            console.say(tr(f"Wrote {output}.", f"{output} に保存しました。"))
    if console.as_json:
        for (month, operator), groups in groupby(found.counts, lambda group: group[:2]):
            kinds = {group.kind.value: found.counts[group] for group in groups}
            by_kind = {kind: _numbers(counts) for kind, counts in kinds.items()}
            console.emit(
                "", month=month, operator=operator, **_numbers(summed(kinds.values())), kinds=by_kind
            )
    elif not output:
        tables = (_table(found, grouping) for grouping in Grouping)
        notes = (f"{head}: {meaning}" for head, meaning in meanings().items())
        console.emit("\n".join((found.title, found.balance, "", *tables, *notes, str(METHOD))))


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
