"""Tables laid out for paper: lists side by side, and readings in rows of their own."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from authority_desk.formats.tables.columns import NAMING
from authority_desk.formats.tables.heads import read_head
from authority_desk.formats.tables.layout import Row
from authority_desk.text.scripts import has_kanji, is_kana


class PrintLayout(NamedTuple):
    block_width: int = 0  # of each list, if several stand side by side
    stacked_column: int | None = None

    @classmethod
    def of(cls, heads: Sequence[str], body: Sequence[Row]) -> "PrintLayout":
        width = _block_width(heads)
        return cls(width, None if width else _stacked_column(heads, body))

    def records(self, rows: Iterable[Row]) -> Iterator[Row]:
        """One row a record."""
        if self.block_width:
            return (block for row in rows for block in _blocks(row, self.block_width))
        return iter(rows) if self.stacked_column is None else _unstacked(rows, self.stacked_column)


def _block_width(heads: Sequence[str]) -> int:
    """The length after which the heads start again. 氏名,氏名 alone may be a surname and a given name."""
    named = list(heads)
    while named and not named[-1]:
        named.pop()
    for width in range(2, min(len(named), 30)):
        is_repeated = all(head == named[at % width] for at, head in enumerate(named))
        is_whole = not any(named[len(named) % width or width : width])
        if is_repeated and is_whole and any(read_head(head).holds in NAMING for head in named[:width]):
            return width
    return 0


def _blocks(row: Row, width: int) -> Iterator[Row]:
    for start in range(0, len(row.cells), width):
        if any(cells := row.cells[start : start + width]):
            yield row._replace(cells=cells)


def _stacked_column(heads: Sequence[str], body: Sequence[Row]) -> int | None:
    """The column in which each name has its reading in a row of its own, as on a printed form."""
    naming = [
        at for at, head in enumerate(heads) if read_head(head).holds in NAMING and read_head(head).is_own
    ]
    if len(naming) != 1 or not read_head(heads[at := naming[0]]).is_reading:
        return None
    cells = [row.cells[at] for row in body if at < len(row.cells) and row.cells[at]][:20]
    for readings, names in ((cells[::2], cells[1::2]), (cells[1::2], cells[::2])):
        if readings and all(map(is_kana, readings)) and sum(map(has_kanji, names)) * 2 > len(names):
            return at
    return None


def _unstacked(rows: Iterable[Row], at: int) -> Iterator[Row]:
    """Each pair of rows as one, with the reading in brackets after the name."""
    waiting: Row | None = None
    for row in rows:
        has_name = at < len(row.cells) and bool(row.cells[at])
        if waiting and has_name and row.number == waiting.number + 1:
            reading, name = sorted((waiting.cells[at], row.cells[at]), key=has_kanji)
            if is_kana(reading):
                pairs = zip_longest(waiting.cells, row.cells, fillvalue="")
                cells = [" ".join(dict.fromkeys(filter(None, pair))) for pair in pairs]
                cells[at] = f"{name}({reading})"
                yield Row(
                    waiting.number, cells, f"{waiting.source}\n{row.source}", waiting.fault or row.fault
                )
                waiting = None
                continue
        if waiting:
            yield waiting
        waiting = row if has_name else None
        if not has_name:
            yield row
    if waiting:
        yield waiting
