"""What CSV, TSV and workbooks share: finding the heads, and turning rows into items."""

import re
from collections import Counter
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from itertools import islice
from typing import NamedTuple

from authority_desk.formats import limits
from authority_desk.formats.decoding import check_decoded
from authority_desk.formats.detection import empty_file
from authority_desk.formats.items import Item, Rejected, Skipped
from authority_desk.formats.reader import Reader, at_line, item_of
from authority_desk.formats.tables.columns import NAMING, Column, Table, recognise
from authority_desk.formats.tables.numbers import LAST_YEAR, day_number, is_day_number
from authority_desk.formats.tables.rows import RowReader, is_total
from authority_desk.messages import Message, Refusal

_SEARCHED_ROWS = 40
_SAMPLE_ROWS = 8
_UNDECODED = re.compile("[\ud800-\udfff]")
_NOT_A_RECORD = Message("The row repeats the heads, or is a total.", "見出しの繰り返し、または合計の行です。")


class Row(NamedTuple):
    number: int  # from 1
    cells: list[str]
    source: str  # as it came
    fault: Message | None = None


Rows = Generator[Row, None, None]


class Start(NamedTuple):
    """The first rows of a sheet, or of a file split by one separator."""

    rows: list[Row]
    head: Row | None
    merit: tuple[int, int]  # the heads recognised; the rows that agree on a width of two or more

    @classmethod
    def of(cls, rows: Rows, head_row: int | None) -> "Start":
        with closing(rows):
            first = list(islice((r for r in rows if r.number >= (head_row or 0)), _SEARCHED_ROWS))
        widths = Counter(len(row.cells) for row in first if len(row.cells) > 1)
        width, agreeing = max(widths.items(), key=lambda pair: pair[::-1], default=(1, 0))
        if not first or head_row == 0:
            return cls(first, None, (0, agreeing))
        head = first[0] if head_row else max(first, key=_recognised)
        if not head_row and not _recognised(head):
            full = (row for row in first if len(row.cells) >= width and sum(map(bool, row.cells)) * 2 > width)
            head = next(full, first[0])
        return cls(first, head, (_recognised(head), agreeing))


def _recognised(row: Row) -> int:
    roles = recognise(row.cells[: limits.COLUMNS])
    return sum(role is not Column.KEEP for role in roles) if any(role in NAMING for role in roles) else 0


def _day_numbers(head: str) -> Message:
    return Message(
        f"The column {head} holds Excel's day numbers. One up to {LAST_YEAR}, a day of 1900 to 1905, is read as a year. "
        "Give the column a date format, and save the file again.",
        f"「{head}」列に Excel のシリアル値があります。{LAST_YEAR} 以下の値（1900〜1905年の日付）は西暦年として読みます。"
        "列を日付の表示形式にして保存し直してください。",
    )


def _year_as_day(cell: str) -> int | None:
    number = day_number(cell)
    return number if number and 1000 <= number <= LAST_YEAR else None


def _shown(cell: str) -> str:
    return _UNDECODED.sub("\ufffd", cell)


class TableReader(Reader):
    table: Table
    head_source = ""
    _years_as_days: tuple[int, ...] = ()

    def rows(self) -> Rows:
        """The rows that are not empty, their cells stripped."""
        raise NotImplementedError

    def settle(
        self, start: Start, *, separator: str = "", sheets: Sequence[str] = (), sheet: str = ""
    ) -> None:
        if not start.rows:
            raise empty_file()
        head = start.head
        body = [row.cells for row in start.rows if head is None or row.number > head.number]
        width = len(head.cells) if head else max(map(len, body))
        if not separator:  # A sheet's cells cannot slip, so a column may have values and no head.
            width = max([width, *map(len, body)])
        if width > limits.COLUMNS:
            raise Refusal(
                f"The table has more than the limit of {limits.COLUMNS:,} columns.",
                f"表の列数が上限の {limits.COLUMNS:,} を超えています。",
            )
        if head:
            self.head_source = head.source
            check_decoded(head.source, self.encoding)
        named = _padded(head.cells if head else [], width)
        heads = tuple(" ".join(text.split()) or f"#{at}" for at, text in enumerate(named, 1))
        columns = recognise(heads, is_title=self.options.is_title) if head else (Column.IGNORE,) * width
        if (chosen := self.options.columns) is not None:
            columns = (*map(Column, chosen), *columns[len(chosen) :])[:width]
        sample = tuple(tuple(map(_shown, _padded(cells, width))) for cells in body[:_SAMPLE_ROWS])
        self.table = Table(
            heads, sample, columns, head.number if head else 0, tuple(sheets), sheet, separator
        )
        kept = [text for text, role in zip(named, columns, strict=True) if text and role is Column.KEEP]
        if not self.table.is_usable:
            self.remarks += (self._unusable().message,)
        elif kept and chosen is None:
            en = f"Columns not recognised, and kept as they are: {', '.join(kept)}."
            self.remarks += (Message(en, f"次の列は認識できないため、そのまま保持します: {'、'.join(kept)}"),)
        for at, role in enumerate(columns):
            if role in (Column.BIRTH, Column.DEATH):
                self._survey_years(at, [cell for row in body for cell in row[at : at + 1] if cell])

    def _survey_years(self, at: int, cells: list[str]) -> None:
        """Excel turns dates into numbers, and years into dates. Only the column as a whole shows which."""
        head = self.table.heads[at]
        if any(map(is_day_number, cells)):
            self.remarks += (_day_numbers(head),)
        elif (
            len(cells) >= 3
            and all(map(_year_as_day, cells))
            and not re.search("[月日]|date|day", head.lower())
        ):
            self._years_as_days += (at,)
            en = f"The column {head} holds years that Excel shows as dates (1867 as 1905/2/9). They are read as years."
            ja = f"「{head}」列は西暦年が日付の表示形式になっています（1867 が 1905/2/9）。元の西暦年として読みます。"
            self.remarks += (Message(en, ja),)

    def _unusable(self) -> Refusal:
        heads = ", ".join(self.table.heads[:12])[:200]
        return Refusal(
            f"No column is known to hold a name or heading. Head one HDNG, 氏名 or 姓, or map the columns. "
            f"The heads found: {heads}",
            f"名称の列が見つかりません。見出しを HDNG、氏名、姓のいずれかにするか、列を割り当ててください。"
            f"現在の見出し: {heads}",
        )

    def place(self, row: Row) -> Message:
        return at_line(row.number)

    def items(self) -> Iterator[Item]:
        if not self.table.is_usable:
            raise self._unusable()
        reader = RowReader(self.table, self.source_note, self.options.is_title)
        heads: list[str] = []
        for row in self.rows():
            if row.number <= self.table.head_row:
                heads = row.cells
                continue
            place = self.place(row)
            try:
                check_decoded(row.source, self.encoding)
                if row.fault:
                    raise Refusal(*row.fault)
                if row.cells == heads or is_total(row.cells):
                    yield Skipped(place, _NOT_A_RECORD)
                else:
                    for at in self._years_as_days:
                        if at < len(row.cells) and (year := _year_as_day(row.cells[at])):
                            row.cells[at] = str(year)
                    record, remarks = reader.read(row.cells)
                    yield item_of(record, place, remarks)
            except Refusal as refusal:
                yield Rejected(place, refusal.message, self.encode(row.source + "\n"))

    def opening(self) -> str:
        return self.head_source and self.head_source + "\n"


def _padded(cells: list[str], width: int) -> list[str]:
    return (cells + [""] * width)[:width]
