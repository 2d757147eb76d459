"""The name in each row of a list, read as import would read it, with its reading and years where the list has them."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from authority_desk.formats import limits
from authority_desk.formats.name_lists.grid import Grid
from authority_desk.formats.reader import ReadOptions, at_line
from authority_desk.formats.tables.cells import DITTO_MARKS, cleaned, is_placeholder, padded, why_no_record
from authority_desk.formats.tables.columns import NAMING, READINGS, Column, listed
from authority_desk.formats.tables.heads import read_head
from authority_desk.formats.tables.layout import PROFILED_ROWS, Row, Start, joined_heads
from authority_desk.formats.tables.mapping import chosen_roles, named_heads
from authority_desk.formats.tables.name_cells import may_be_several
from authority_desk.formats.tables.plan import Plan
from authority_desk.formats.tables.roles import decide
from authority_desk.formats.tables.sections import Section
from authority_desk.formats.tables.several import people_in
from authority_desk.messages import Message, Refusal
from authority_desk.records.kind import Kind
from authority_desk.records.layout import Role
from authority_desk.records.record import Record, SeeAlso
from authority_desk.records.years import join_years, split_years
from authority_desk.rules.name_type import proposed_type

ADDED_HEAD = Message("Match: ", "照合: ")  # starts the head of each column that matching adds
NO_NAME = Message("The row has no name.", "名前のない行です。")
_HEADS_AGAIN = Message("The row repeats the heads.", "見出しの繰り返しの行です。")
_LONGEST_CELL = 500
_MOST_TITLES = 2  # with more full rows above it, a word such as 著者 is only a stray
_ROLE_OF_KIND = {Kind.PERSON: Column.PERSON, Kind.TITLE: Column.TITLE, Kind.BODY: Column.BODY}
_NAME_PARTS = (*NAMING, Column.GIVEN)
YEAR_ROLES = (Column.BIRTH, Column.DEATH, Column.DATE)
_USED = (
    (Message("Names", "名前"), _NAME_PARTS),
    (Message("readings", "ヨミ"), READINGS),
    (Message("years", "生没年"), YEAR_ROLES),
)
_WHOLE_NAMES = re.compile("[^、]{4,8}(?:、[^、]{4,8})+")
_LOOSE_ACCENT = re.compile("[A-Za-z][\u0300-\u036f]+")  # only these: NFC would change name kanji
_TAG = re.compile(r"^(?:AL|UTL|HDNG) ?: ?\*?")
_LONE_YEAR = re.compile(r"(\D+?)[\s,，(（]+(\d{4})年?生?[)）]?")
_YOUNGEST_AUTHOR, _EARLIEST_LISTED_BIRTH = 15, 1500
_LETTERS = re.compile(r"[^\W\d_]{2}")


class ListedName(NamedTuple):
    row: int  # from 1, as a spreadsheet or an editor numbers it
    text: str  # as the list has it
    record: Record  # what the row says: HDNG, TYPE, DATE, and an ID if it cites one
    why_no_name: Message | None = None  # for a blank row, a total, the title of a section


class NameList(NamedTuple):
    grid: Grid
    heads: tuple[str, ...]  # `#3` for a column without one
    head_row: int  # the lower of two; 0 if there is none
    roles: tuple[Column, ...]
    names: list[ListedName]  # at least one for each row under the heads
    remarks: tuple[Message, ...]


def _head_rows(grid: Grid, options: ReadOptions) -> tuple[Row, ...]:
    """Only a row in which some head is understood: to take a name for a head would be to drop it."""
    named = named_heads(options.mapping)
    start = Start.of(grid.filled_rows(), options.head_row, named)
    rows = start.head_rows
    is_understood = any(read_head(cell).is_known for row in rows for cell in row.cells if cell)
    if options.head_row or named:
        return rows
    return rows if is_understood and len(_like_records(start, grid.width)) <= _MOST_TITLES else ()


def _like_records(start: Start, width: int) -> list[Row]:
    """The rows above the heads that are as full as those below."""
    return (
        start.passed_over
        if width > 1
        else [row for row in start.rows if row.number < start.head_rows[0].number]
    )


def _likeliest_column(rows: Sequence[list[str]], width: int, taken: dict[int, Column]) -> int:
    def words(at: int) -> int:
        return len({cells[at] for cells in rows if _LETTERS.search(cells[at])})

    return max((at for at in range(width) if at not in taken), key=words, default=0)


def _plan(
    heads: list[str], body: Sequence[list[str]], options: ReadOptions, kind: Kind | None
) -> tuple[Plan, bool]:
    """And whether the column of names is a mere guess."""
    sample = [cells for cells in body if any(cells) and not why_no_record(cells)][:PROFILED_ROWS]
    chosen = {at: Column.IGNORE for at, head in enumerate(heads) if head.startswith(ADDED_HEAD)}
    chosen |= chosen_roles(options.mapping, heads)
    is_title = None if kind is None else kind is Kind.TITLE
    plan = decide(heads, sample, chosen, is_title)
    is_bare_list = heads == ["#1"] and not chosen
    if plan.naming and (births := _unheaded_births(plan)) is not None:
        return decide(heads, sample, chosen | {births: Column.BIRTH}, is_title), False
    if plan.naming and not is_bare_list:
        return plan, False
    role = _ROLE_OF_KIND.get(kind, Column.NAME) if kind else Column.NAME
    chosen[_likeliest_column(sample, len(heads), chosen)] = role
    return decide(heads, sample, chosen, is_title), len(heads) > 1


def _unheaded_births(plan: Plan) -> int | None:
    """A column of bare years without a head. Recent ones are more likely those of books or of gifts."""
    if plan.is_of_bodies or plan.naming is Column.TITLE or plan.column(*YEAR_ROLES):
        return None
    for column in plan.profiles:
        years = [int(value) for value in column.values if len(value) == 4 and value.isdecimal()]
        is_free = column.is_unnamed and column.at not in plan.chosen and not column.is_running_number
        are_years = bool(years) and len(years) == len(column.values) and min(years) > _EARLIEST_LISTED_BIRTH
        if is_free and are_years and max(years) <= date.today().year - _YOUNGEST_AUTHOR:
            return column.at
    return None


def _as_asked(record: Record, kind: Kind | None, cited_id: str) -> Record:
    """Only what identifies the name: the row's other cells are the user's, and stay out of the authority file."""
    asked = Record(
        record.hdng, record.type, date=record.date, id=cited_id or record.id, is_title=record.is_title
    )
    if (
        kind in (None, Kind.PERSON)
        and asked.kind is Kind.UNTYPED
        and asked.date
        and not asked.heading.spans(Role.YEARS)
    ):
        dated = f"{asked.heading.access_point}, {join_years(*split_years(asked.date))}"
        asked = replace(asked, hdng=asked.heading.with_access_point(dated), type=Kind.PERSON.value)
    if kind is None:
        return asked
    return replace(asked, type="" if kind is Kind.TITLE else kind.value, is_title=kind is Kind.TITLE)


def _tidied(cell: str, *, may_be_people: bool) -> str:
    """Forms that people type or paste into a list, and that import does not expect."""
    cell = _LOOSE_ACCENT.sub(lambda found: unicodedata.normalize("NFC", found[0]), _TAG.sub("", cell)).strip()
    if _WHOLE_NAMES.fullmatch(cell) and may_be_several(cell):  # import parts only names that it knows
        return cell.replace("、", ";")
    if (found := _LONE_YEAR.fullmatch(cell)) and proposed_type(found[1]) == "p":
        return f"{found[1]}({found[2]}-)"
    return ";".join(people_in(cell)) if may_be_people else cell


def _row_names(number: int, cells: list[str], section: Section, kind: Kind | None) -> Iterator[ListedName]:
    columns = [at for at, role in enumerate(section.plan.columns) if role in _NAME_PARTS]
    text = " ".join(" ".join(cells[at] for at in columns).split())
    heading, cited_id = SeeAlso.parse(cells[columns[0]])[:2]
    may_be_people = kind in (None, Kind.PERSON) and section.plan.naming not in (Column.TITLE, Column.BODY)
    cells = [
        _tidied(heading, may_be_people=may_be_people) if at == columns[0] else cell
        for at, cell in enumerate(cells)
    ]
    try:
        if len(text) > _LONGEST_CELL:
            raise Refusal("The cell is too long for a name.", "名前としては長すぎます。")
        reason = section.why_skipped(cells) if any(cells) else NO_NAME
        if text and is_placeholder(text):
            raise Refusal(*NO_NAME)
        if reason:
            raise Refusal(*(reason if text else NO_NAME))
        found = [each.record for each in section.read(section.resolved(cells), at_line(number))]
        if not all(any(map(str.isalpha, record.heading.name)) for record in found):
            raise Refusal(*NO_NAME)
    except Refusal as refusal:
        as_written = _as_asked(Record(text[:_LONGEST_CELL]), kind, cited_id)
        yield ListedName(number, text, as_written, refusal.message if text else NO_NAME)
        return
    for record in found:
        is_only = len(found) == 1
        is_spelt_out = any(map(str.isalpha, text)) and text not in DITTO_MARKS
        shown = text if is_only and is_spelt_out else record.heading.access_point
        yield ListedName(number, shown, _as_asked(record, kind, cited_id if is_only else ""))


def _on_columns(plan: Plan, head_row: int) -> Message:
    used = [
        (label, listed([head for head, role in zip(plan.heads, plan.columns, strict=True) if role in roles]))
        for label, roles in _USED
        if not set(roles).isdisjoint(plan.columns)
    ]
    en = "; ".join(f"{label.en}: {heads.en}" for label, heads in used)
    ja = "、".join(f"{label.ja}は「{heads.ja}」" for label, heads in used)
    if head_row:
        return Message(f"{en}. The heads are in row {head_row}.", f"{ja}の列、見出しは {head_row} 行目です。")
    return Message(f"{en}. There are no heads.", f"{ja}の列です（見出しなし）。")


def _plain(cells: list[str], width: int) -> list[str]:
    return cleaned(padded([cell.strip() for cell in cells], width))


def read_names(grid: Grid, options: ReadOptions, kind: Kind | None = None) -> NameList:
    """`kind` is what the user says that all the names are."""
    width = grid.width
    if next(grid.filled_rows(), None) is None:
        raise Refusal("The list is empty.", "リストが空です。")
    if width > limits.COLUMNS:
        raise Refusal(
            f"The list has more than the limit of {limits.COLUMNS:,} columns.",
            f"リストの列数が上限の {limits.COLUMNS:,} を超えています。",
        )
    head_rows = _head_rows(grid, options)
    head_row = head_rows[-1].number if head_rows else 0
    written = padded(cleaned(joined_heads(head_rows)), width)
    heads = [text or f"#{at}" for at, text in enumerate(written, 1)]
    body = [_plain(cells, width) for cells in grid.rows_under(head_row)]
    plan, is_guess = _plan(heads, body, options, kind)
    section = Section(plan, "", None if kind is None else kind is Kind.TITLE)
    names: list[ListedName] = []
    for number, cells in enumerate(grid.rows[: head_rows[0].number - 1] if head_rows else (), 1):
        above = _row_names(number, _plain(cells, width), section, None)
        names += (name for name in above if proposed_type(name.record.heading.name) == "p")  # and so no title
    for number, cells in enumerate(body, head_row + 1):
        if head_row and cells == written:
            names.append(ListedName(number, "", Record(), _HEADS_AGAIN))
        else:
            names += _row_names(number, cells, section, kind)
    remarks = [*grid.remarks, *[_on_columns(plan, head_row)] * bool(width > 1 or head_row)]
    if is_guess or any(plan.columns[at] in _NAME_PARTS for doubt in plan.doubts for at in doubt.columns):
        how = (
            ("choose another above", "上の欄で")
            if options.in_window
            else ('use --map "#2=name"', ' --map "#2=name" のように')
        )
        remarks.append(
            Message(
                f"The column of names is a guess; if it is wrong, {how[0]}.",
                f"名前の列は推定です。違うときは{how[1]}指定してください。",
            )
        )
    return NameList(grid, tuple(heads), head_row, plan.columns, names, tuple(remarks))
