"""CSV and TSV.

The csv module writes them but does not read them: given `"悪魔の実"で読み解く` it drops the marks or stops,
and given an unclosed mark it swallows the rows that follow.
"""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import islice
from typing import BinaryIO

from authority_desk.formats import limits
from authority_desk.formats.escapes import TextOutput, unescape
from authority_desk.formats.losses import Losses
from authority_desk.formats.tables.layout import Row, Rows
from authority_desk.formats.tables.reading import TableReader
from authority_desk.formats.tables.writing import table_rows
from authority_desk.messages import Message
from authority_desk.records.record import Record

_SEPARATORS = "\t,;|，"
_DECLARATION = re.compile(r'"?sep=(.)"?', re.IGNORECASE)
# A spreadsheet would run these, or take them for numbers. An apostrophe in front keeps them text.
_FORMULA = re.compile(r"'*[-=+@－＝＋＠]")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_INSIDE = re.compile(r'(?:[^"]|"")*+')
_UNCLOSED = Message("A quotation mark is opened and not closed.", "引用符が閉じられていません。")


@cache
def _cell_end(separator: str) -> re.Pattern[str]:
    return re.compile(rf'" *(?:{re.escape(separator)}|$)')


def _value(cell: str) -> str:
    cell = unescape(cell.strip())
    if cell.startswith("'") and _FORMULA.match(cell):
        return cell[1:]
    return found[1] if cell.startswith('="') and (found := _TEXT_FORMULA.fullmatch(cell)) else cell


class _Splitter:
    def __init__(self, lines: Iterator[str], separator: str) -> None:
        self._lines = lines
        self._ahead: deque[str] = deque()
        self._separator = separator

    def _next(self) -> str | None:
        return self._ahead.popleft() if self._ahead else next(self._lines, None)

    def rows(self) -> Rows:
        number = 1
        while (line := self._next()) is not None:
            taken, fault = [line], None
            if '"' in line:
                cells, fault = self._split(taken)
            else:
                cells = line.split(self._separator)
            cells = [cell and _value(cell) for cell in cells]
            source = "\n".join(taken)
            if len(source) > limits.RECORD_SIZE:
                raise limits.too_large(number)
            if (
                any(cells)
                and not line.startswith("```")
                and not (number == 1 and _DECLARATION.fullmatch(line))
            ):
                yield Row(number, cells, source, fault)
            number += len(taken)

    def _split(self, taken: list[str]) -> tuple[list[str], Message | None]:
        """A cell is quoted only if its closing mark ends it. `taken` gains the row's further lines."""
        cells: list[str] = []
        fault = None
        at = 0
        while True:
            line = taken[-1]
            end = line.find(self._separator, at)
            bare = line[at:] if end < 0 else line[at:end]
            if bare.lstrip(" ").startswith('"'):
                if quoted := self._quoted(taken, line.index('"', at) + 1):
                    cells.append(quoted[0])
                    if not quoted[1][0].endswith(self._separator):
                        return cells, fault
                    at = quoted[1].end()
                    continue
                if bare.count('"') % 2 and self._separator != "\t":
                    fault = _UNCLOSED
            cells.append(bare)
            if end < 0:
                return cells, fault
            at = end + 1

    def _quoted(self, taken: list[str], at: int) -> tuple[str, re.Match[str]] | None:
        line: str | None = taken[-1]
        pieces: list[str] = []
        more: list[str] = []
        size = 0
        while line is not None and size <= limits.RECORD_SIZE:
            inside = _INSIDE.match(line, at)
            assert inside is not None
            pieces.append(inside[0])
            if inside.end() < len(line):
                if closed := _cell_end(self._separator).match(line, inside.end()):
                    taken += more
                    return "\n".join(pieces).replace('""', '"'), closed
                break
            size += len(line) + 1
            at = 0
            if (line := self._next()) is not None:
                more.append(line)
        self._ahead.extendleft(reversed(more))
        return None


class DelimitedReader(TableReader):
    def survey(self) -> None:
        separators = {"tsv": "\t", "csv": _SEPARATORS[1:]}.get(self.options.format or "", _SEPARATORS)
        if declared := _DECLARATION.fullmatch("".join(islice(self.lines(), 1))):
            separators = declared[1]
        if self.name.lower().endswith(".csv") and "," in separators:
            separators = "," + separators  # The first wins a tie.
        opening = "".join(islice(self.lines(), 200))
        present = [each for each in dict.fromkeys(separators) if each in opening] or [separators[0]]
        starts = {each: self.start(_Splitter(self.lines(), each).rows()) for each in present}
        separator = max(starts, key=lambda each: starts[each].merit)
        self.settle(starts[separator], separator=separator)

    def rows(self) -> Rows:
        return _Splitter(self.lines(), self.table.separator).rows()


def write_rows(
    rows: Iterable[Sequence[str]], stream: BinaryIO, encoding: str = "utf-8-sig", separator: str = ","
) -> None:
    output = TextOutput(stream, encoding)
    # Excel takes a file that begins with the bare letters ID for SYLK.
    writer = csv.writer(
        output, delimiter=separator, quoting=csv.QUOTE_ALL if separator == "," else csv.QUOTE_MINIMAL
    )
    for row in rows:
        writer.writerow([f"'{cell}" if _FORMULA.match(cell) else cell for cell in row])


def write_csv(records: Iterable[Record], stream: BinaryIO, encoding: str, losses: Losses) -> None:
    write_rows(table_rows(records, losses), stream, encoding, ",")


def write_tsv(records: Iterable[Record], stream: BinaryIO, encoding: str, losses: Losses) -> None:
    write_rows(table_rows(records, losses), stream, encoding, "\t")
