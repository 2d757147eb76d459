"""A comma-separated table whose rows have more cells than it has heads, all for one reason.

A lone row of that kind is not guessed at. It is rejected, so that it can be mended.
"""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from authority_desk.formats.tables.columns import NAMING
from authority_desk.formats.tables.heads import read_head
from authority_desk.formats.tables.layout import Row
from authority_desk.formats.tables.profiles import MOST, profiles_of
from authority_desk.messages import Message

_FIRST_DIGITS = re.compile(r"[-+¥$]?[1-9]\d{0,2}")
_THREE_MORE = re.compile(r"\d{3}(?:\.\d+)?[円人名件票冊部]?")


def _in_numbers(row: Row) -> list[int]:
    """The cells that go on with the number before them, as 617 does in 9,617."""
    found: list[int] = []
    for at, (before, cell) in enumerate(pairwise(row.cells), 1):
        is_open = _FIRST_DIGITS.fullmatch(before) or (at - 1 in found and before.isdigit())
        if is_open and _THREE_MORE.fullmatch(cell):
            found.append(at)
    return found


def _before_spaces(row: Row) -> list[int]:
    """The cells that go on with the text before them, as John does in `Harbor, John`."""
    pieces = [] if '"' in row.source else row.source.split(",")
    return [at for at, piece in enumerate(pieces) if at and piece.startswith(" ") and piece.strip()]


_JOINTS: dict[str, Callable[[Row], list[int]]] = {",": _in_numbers, ", ": _before_spaces}


class Surplus(NamedTuple):
    heads: list[str]  # with an empty one for each column that had none
    comma: str = ""  # as it is written inside values
    remark: Message | None = None

    @classmethod
    def of(cls, heads: list[str], body: Sequence[Row], separator: str) -> "Surplus":
        wide = [row for row in body if any(row.cells[len(heads) :])]
        if not (heads and separator) or len(wide) < 2:
            return cls(heads)
        for comma in _JOINTS if separator == "," else ():
            joining = cls(heads, comma)
            mended = [row for row in wide if joining.mended(row) is not row]
            if len(mended) >= max(2, MOST * len(wide)):
                return cls(heads, comma, _on_commas(mended[0], comma))
        return _without_head(heads, body) or cls(heads)

    def mended(self, row: Row) -> Row:
        """Joined only if there is one way to give it as many cells as there are heads."""
        extra = len(row.cells) - len(self.heads)
        if not self.comma or extra <= 0 or len(joints := _JOINTS[self.comma](row)) != extra:
            return row
        cells = list(row.cells)
        for at in reversed(joints):
            cells[at - 1 : at + 1] = [f"{cells[at - 1]}{self.comma}{cells[at]}"]
        return row._replace(cells=cells)


def _on_commas(row: Row, comma: str) -> Message:
    at = _JOINTS[comma](row)[0]
    value = comma.join(row.cells[at - 1 : at + 1])[:40]
    return Message(
        f"Values such as “{value}” have a comma and no quotation marks. Each is read as one cell.",
        f"「{value}」のように、引用符なしでカンマを含む値があります。1 つのセルとして読みます。",
    )


def _without_head(heads: list[str], body: Sequence[Row]) -> Surplus | None:
    """The first column or the last has no head. Whole names under the head of the names show which."""
    rows = [row.cells for row in body if len(row.cells) > 1]
    named = next((at for at, head in enumerate(heads) if read_head(head).holds in NAMING), None)
    if named is None or any(len(cells) != len(heads) + 1 for cells in rows):
        return None
    columns = profiles_of([*heads, ""], rows)
    if columns[0].cannot_be_names and columns[named + 1].type_share("pcm") >= MOST:
        widened, en, ja = ["", *heads], "first", "最初"
    elif columns[named].type_share("pcm") >= MOST:
        widened, en, ja = [*heads, ""], "last", "最後"
    else:
        return None
    remark = Message(
        f"Every row has one cell more than there are heads. The {en} column is taken to have no head.",
        f"どの行も見出しより 1 列多いため、{ja}の列に見出しがないものとして読みます。",
    )
    return Surplus(widened, remark=remark)
