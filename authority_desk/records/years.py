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
# A year of a body or conference with a hyphen for each unknown digit: 195-, 19--.
_PARTLY_KNOWN = r"(?:1\d\d-|20\d-|1\d--|20--|[12]---)"
_PARTLY_KNOWN_YEAR = re.compile(rf"(?<!\d){_PARTLY_KNOWN}(?!\d)")
_PARTLY_KNOWN_START = re.compile(rf"({_PARTLY_KNOWN})(?:-(.*)|(\d{{4}})?)")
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
    if found is None or "cent" in text or "世紀" in text or is_partly_known(text):
        return None
    return -int(found[0]) if before_christ else int(found[0])


@lru_cache(maxsize=1 << 13)
def read_years(text: str, kind: Kind = Kind.PERSON) -> Years:
    """The years of `1867-1916`, `1965`, `-1000` or `384-322 B.C.`. A period of activity gives none, and so
    does a year with unknown digits."""
    first, last = split_years(text, kind)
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


def split_years(text: str, kind: Kind = Kind.PERSON) -> tuple[str, str]:
    """The two sides of the hyphen, as written. `195-` is a birth in 195, but a body's founding in the 1950s."""
    found = _PARTLY_KNOWN_START.fullmatch(text.strip())
    if found and ("--" in text or kind in (Kind.BODY, Kind.CONFERENCE)):
        return found[1], found[2] or found[3] or ""
    first, *rest = _HYPHEN.split(text.strip(), maxsplit=1)
    return first, "".join(rest)


def join_years(start: str, end: str) -> str:
    """The years as a heading writes them: `1965-`, `-1000`, `1867-1916`, or a lone `fl. 1800`."""
    if not end and (not start or _NO_SINGLE_YEAR.search(start) or start.startswith(("b.", "d."))):
        return start
    return f"{start}-{end}"


def join_period(founded: str, ended: str) -> str:
    """A body's DATE: `1976`, `-1968`, `1970-1970`, `195--1968`."""
    return f"{founded}-{ended}" if ended else founded


def is_partly_known(year: str) -> bool:
    """Whether this one year has a hyphen for each unknown digit."""
    return _PARTLY_KNOWN_YEAR.fullmatch(year) is not None


def year_bounds(year: str) -> tuple[int, int] | None:
    """The earliest and the latest that one year may be: 1950 and 1959 for `195-`."""
    if is_partly_known(year):
        return int(year.replace("-", "0")), int(year.replace("-", "9"))
    known = read_years(year).start
    return None if known is None else (known, known)


def date_fault(text: str, kind: Kind) -> SyntaxFault | None:
    if kind not in (Kind.PERSON, Kind.FAMILY):
        text = _PARTLY_KNOWN_YEAR.sub("0000", text)
    return _date_fault(text.translate(_ANY_DIGIT), kind)


@lru_cache(maxsize=4096)
def _date_fault(shape: str, kind: Kind) -> SyntaxFault | None:
    if kind is Kind.CONFERENCE or (kind is Kind.UNTYPED and ";" in shape):
        return _GRAMMAR.fault(shape, "meetings")
    return _GRAMMAR.fault(shape, "period")


@lru_cache(maxsize=1 << 14)
def place_fault(text: str) -> SyntaxFault | None:
    return _GRAMMAR.fault(text, "place")
