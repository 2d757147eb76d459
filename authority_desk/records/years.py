"""Years as numbers, and the syntax of PLACE and DATE."""

import re
from functools import lru_cache
from typing import NamedTuple

from authority_desk.messages import Message
from authority_desk.records.kind import Kind
from authority_desk.records.syntax import Grammar, SyntaxFault

_GRAMMAR = Grammar(
    "attributes.lark",
    ("place", "period", "meetings"),
    {
        "TEXT": Message("a place name", "地名"),
        "YEAR": Message("a Western year", "西暦年"),
        "HYPHEN": Message("a hyphen", "ハイフン"),
        "SEMICOLON": Message("a semicolon", "セミコロン"),
        "CLOSE": Message("a closing bracket", "閉じ括弧"),
    },
)
_HYPHEN = re.compile(r"(?<!th)\s*[-‐‑－−–—―ー〜～~]\s*")
_NUMBER = re.compile(r"\d{1,4}")
_NO_SINGLE_YEAR = re.compile("cent|世紀|fl|active")
_BEFORE_CHRIST = re.compile(r"B\.C\.|前")
_ANY_DIGIT = str.maketrans("123456789", "000000000")


class Years(NamedTuple):
    """Birth and death, or a body's start and end. Years before Christ are negative."""

    start: int | None = None
    end: int | None = None

    def completed_by(self, other: "Years") -> "Years":
        """With the year that these lack from `other`, as a heading's years are completed by DATE."""
        return Years(self.start or other.start, self.end or other.end)


def _year(text: str, before_christ: bool) -> int | None:
    found = _NUMBER.search(text)
    if found is None or "cent" in text or "世紀" in text:
        return None
    return -int(found[0]) if before_christ else int(found[0])


@lru_cache(maxsize=1 << 15)
def read_years(text: str) -> Years:
    """The years of `1867-1916`, `1965`, `-1000` or `384-322 B.C.`. A period of activity gives none."""
    first, last = split_years(text)
    if first.startswith("d."):
        first, last = "", first
    if first.startswith(("fl", "active")):
        return Years()
    starts_bc = bool(_BEFORE_CHRIST.search(first) or _BEFORE_CHRIST.search(last))
    start = _year(first, starts_bc)
    end = _year(last, bool(_BEFORE_CHRIST.search(last)))
    # In `B.C. 384-322` the one mark covers both years.
    if (
        first.startswith(("B.C.", "前", "紀元前"))
        and start
        and end
        and 0 < end <= -start
        and "A.D." not in last
    ):
        end = -end
    return Years(start, end)


def split_years(text: str) -> tuple[str, str]:
    """The two sides of the hyphen, as written."""
    first, *rest = _HYPHEN.split(text.strip(), maxsplit=1)
    return first, "".join(rest)


def join_years(start: str, end: str) -> str:
    """The years as a heading writes them: `1965-`, `-1000`, `1867-1916`, or a lone `fl. 1800`."""
    if not end and (not start or _NO_SINGLE_YEAR.search(start) or start.startswith(("b.", "d."))):
        return start
    return f"{start}-{end}"


def date_fault(text: str, kind: Kind) -> SyntaxFault | None:
    return _date_fault(text.translate(_ANY_DIGIT), kind)


@lru_cache(maxsize=4096)
def _date_fault(shape: str, kind: Kind) -> SyntaxFault | None:
    if kind is Kind.CONFERENCE or (kind is Kind.UNTYPED and ";" in shape):
        return _GRAMMAR.fault(shape, "meetings")
    return _GRAMMAR.fault(shape, "period")


@lru_cache(maxsize=1 << 14)
def place_fault(text: str) -> SyntaxFault | None:
    return _GRAMMAR.fault(text, "place")
