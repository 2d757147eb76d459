"""What is said about a table as a whole. On the command line the advice is an option; in the window, a box."""

import re
from collections.abc import Iterator, Sequence

from authority_desk.formats.tables.columns import (
    DESK_FILE,
    NAMING,
    Column,
    left_out,
    listed,
    map_option,
    quoted,
)
from authority_desk.formats.tables.layout import Start
from authority_desk.formats.tables.numbers import is_day_number, year_as_day
from authority_desk.formats.tables.plan import Plan
from authority_desk.formats.tables.print_layouts import PrintLayout
from authority_desk.formats.tables.profiles import Profile
from authority_desk.messages import Message, Refusal


def holds_years_as_days(plan: Plan, column: Profile) -> bool:
    """Excel turns years into dates. Only the column as a whole shows it."""
    is_life = plan.roles.get(column.at) in (Column.BIRTH, Column.DEATH)
    says_days = re.search("[月日]|date|day", column.text.lower())
    return is_life and not says_days and len(column.values) >= 3 and all(map(year_as_day, column.values))


def _on_private(plan: Plan, *, in_window: bool) -> Iterator[Message]:
    private = [at for at, role in enumerate(plan.columns) if role is Column.PRIVATE]
    if private:
        en, ja = left_out([plan.heads[at] for at in private])
        if in_window:
            keep = Column.KEEP.label
            yield Message(
                f"{en} To take one in, set it to “{keep.en}”.",
                f"{ja}取り込むには、その列を「{keep.ja}」にします。",
            )
        else:
            option = map_option(plan.heads, private[0], Column.KEEP)
            yield Message(f"{en} To take one in: {option}", f"{ja}取り込む場合の指定例: {option}")


def on_columns(plan: Plan, *, in_window: bool) -> Iterator[Message]:
    yield from (doubt.with_advice(plan.heads, in_window=in_window) for doubt in plan.doubts)
    if further := [name.text for each in plan.further if (name := each.column(*NAMING))]:
        en, ja = listed(further)
        yield Message(
            f"The names in these columns make records too: {en}.", f"次の列の名称もレコードにします: {ja}"
        )
    yield from _on_private(plan, in_window=in_window)
    kept = [
        each.text
        for each, role in zip(plan.profiles, plan.columns, strict=True)
        if role is Column.KEEP and each.at not in plan.chosen and each.text != DESK_FILE
        if each.values or not each.is_unnamed
    ]
    if kept:
        en, ja = listed(kept)
        yield Message(
            f"Columns that fill no field, and are kept as they are: {en}.",
            f"次の列は対応するフィールドがないため、そのまま保持します: {ja}",
        )
    for each in plan.profiles:
        head = each.text
        if holds_years_as_days(plan, each):
            yield Message(
                f"The column {head} holds years that Excel shows as dates (1867 as 1905/2/9). They are read as years.",
                f"「{head}」列は西暦年が日付の表示形式になっています（1867 が 1905/2/9）。元の西暦年として読みます。",
            )
        elif plan.roles.get(each.at) in (Column.BIRTH, Column.DEATH) and any(map(is_day_number, each.values)):
            yield Message(
                f"The column {head} holds Excel's day numbers (24567 for a day of 1967). They are read as dates.",
                f"「{head}」列は Excel のシリアル値です（24567 は 1967 年の日付）。日付として読みます。",
            )


def on_layout(start: Start, layout: PrintLayout) -> Iterator[Message]:
    if layout.block_width:
        yield Message(
            "The heads repeat across the table, so it is read as several lists side by side.",
            "見出しが横に繰り返されているため、複数の一覧が並んだ表として読みます。",
        )
    if above := start.passed_over:
        row, count = start.head_rows[0].number, len(above)
        yield Message(
            f"Row {row} is taken as the heads, and what stands above it is not read (full rows: {count}).",
            f"{row}行目を見出しとみなしました。それより上の行（値の入った行は {count} 行）は読みません。",
        )


def on_other_sheets(sheet: str, others: Sequence[str], *, in_window: bool) -> Message:
    en, ja = listed(others)
    if in_window:
        how = Message("choose it as the sheet", "シートを選び直して")
    else:
        option = f"--sheet {quoted(others[0])}"
        how = Message(f"use {option}", f"{option} のように指定して")
    return Message(
        f"The sheet “{sheet}” is read, and not: {en}. To read another, import the file again and {how.en}.",
        f"シート「{sheet}」を読みます。読まないシート: {ja}。別のシートは、{how.ja}もう一度取り込んでください。",
    )


def on_further_table(plan: Plan) -> Message:
    parts = [
        Message(
            "Another table starts here, and is read by its own heads.",
            "ここから別の表です。この行を見出しとして読みます。",
        )
    ]
    parts += (doubt.assumed for doubt in plan.doubts)
    if private := [
        head for head, role in zip(plan.heads, plan.columns, strict=True) if role is Column.PRIVATE
    ]:
        parts.append(left_out(private))
    return Message(" ".join(part.en for part in parts), "".join(part.ja for part in parts))


def quoting(reason: Message, cells: Sequence[str]) -> Message:
    text = " ".join(next(filter(None, cells), "").split())[:20]
    return Message(f"{reason.en} (“{text}”)", f"{reason.ja}（「{text}」）")


def _unlike_names(column: Profile) -> tuple[bool, bool, bool]:
    return column.mostly(lambda text: len(text) > 12), column.variety < 0.5, column.is_kana


def unusable(plan: Plan, *, in_window: bool) -> Refusal:
    en, ja = listed(plan.heads)
    if in_window:
        how = Message(
            "Choose the column of names in its box.", "名称の列を、その列の選択欄で指定してください。"
        )
    else:
        worded = [each for each in plan.profiles if each.values and not each.cannot_be_names]
        likely = min(worded, key=_unlike_names).at if worded else 0
        option = map_option(plan.heads, likely, Column.NAME)
        how = Message(f"Say which does, as in: {option}", f"名称の列を指定してください。指定例: {option}")
    return Refusal(
        f"No column is known to hold a name or heading. The columns are: {en}. {how.en}",
        f"名称の列が見つかりません（表の列: {ja}）。{how.ja}",
    )
