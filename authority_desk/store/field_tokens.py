"""What the `fields` index holds for one record. Everything here is a pure function.

A record is one document of tokens. Its NOTEs, PLACE, SFs and memo give a token at each character, so that a phrase
finds any part of them. Its kind, years, dates, status and findings give one-word tokens, called marks here. Any mix of
search terms is therefore one full-text query.

A document's row ID starts with the first letters of the record's sort key. The index gives its rows in order of ID, so
the first page of a search is read without gathering or sorting the other hits.
"""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from authority_desk.records.kind import Kind
from authority_desk.records.record import Record
from authority_desk.records.years import Years, read_years
from authority_desk.rules.source_notes import reading_is_guessed
from authority_desk.text.eras import western_year
from authority_desk.text.folding import search_key
from authority_desk.text.patterns import deferred

# Each field's tokens start with a letter of their own, so a word that is common in NOTE does not slow a search of PLACE.
TEXT_FIELDS = {"NOTE": "n", "PLACE": "p", "SF": "s", "MEMO": "m"}
_TOKEN = deferred("(?=([a-z0-9].?.?|..?))")
_ERA_DATE = deferred("明治|大正|昭和|平成|令和|^[MTSHR][0-9]")

RECORD_NUMBERS = 26 * 26 * 10_000_000 * 11  # every record's number is below this
_ORDER_LETTERS = (
    "\x00\x01\x020123456789abcdefghijklmnopqrstuvwxyz"
    "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン"
)
_ORDER_LENGTH = 4  # as many letters as fit in a 64-bit row ID beside the record's number


class Scale(NamedTuple):
    """Numbers that are searched by range. A number is marked at each of several widths, as a year belongs to a
    decade and a century, so that a few marks cover any range."""

    letter: str
    lowest: int
    highest: int
    shifts: tuple[int, ...]  # the widths as powers of two, widest first

    def _clamped(self, number: int) -> int:
        return min(max(number, self.lowest), self.highest) - self.lowest

    def marks(self, number: int) -> list[str]:
        place = self._clamped(number)
        return [f"{self.letter}{shift}x{place >> shift}" for shift in self.shifts]

    def covering(self, low: int | None, high: int | None) -> list[str]:
        """The marks of which a number from `low` to `high` has one, and any other number none."""
        place = 0 if low is None else self._clamped(low)
        end = self._clamped(self.highest if high is None else high) + 1
        found = []
        while place < end:
            shift = next(
                each for each in self.shifts if place % (1 << each) == 0 and place + (1 << each) <= end
            )
            found.append(f"{self.letter}{shift}x{place >> shift}")
            place += 1 << shift
        return found


def day_number(year: int, month: int, day: int) -> int:
    return year * 512 + month * 32 + day


BORN, DIED = (Scale(letter, -5120, 3071, (8, 4, 0)) for letter in "bd")
CREATED, RENEWED = (
    Scale(letter, day_number(1888, 0, 0), day_number(2208, 0, 0) - 1, (13, 9, 5, 0)) for letter in "cr"
)


def kind_mark(kind: str) -> str:
    return f"k{kind}"


KIND_MARKS = tuple(map(kind_mark, Kind))


def status_mark(status: str | None) -> str:
    return f"u{status or 'none'}"


def has_mark(what: str) -> str:
    return f"h{what}"


def level_mark(level: str) -> str:
    return f"l{level.lower()}"


def code_mark(code: str) -> str:
    return "f" + code.replace(".", "").replace("-", "")


def is_finding_mark(mark: str) -> bool:
    return mark.startswith(("f", "l"))


def years_of(record: Record) -> Years:
    """Birth and death, or a body's start and end: those of the HDNG, completed by DATE."""
    return record.heading.years.completed_by(_years_in_date(record.date, record.kind))


def _years_in_date(date: str, kind: Kind) -> Years:
    if not (date and _ERA_DATE.search(date)):
        return read_years(date, kind)
    start, end = (western_year(side) for side in date.partition("-")[::2])
    return Years(start and start.year, end and end.year)


@lru_cache(maxsize=1 << 12)
def _year_marks(years: Years) -> list[str]:
    return [
        mark for scale, year in zip((BORN, DIED), years, strict=True) if year for mark in scale.marks(year)
    ]


@lru_cache(maxsize=1 << 12)
def _day_marks(day: str, *, is_renewal: bool) -> list[str]:
    if not (len(day) == 8 and day.isdecimal()):
        return []
    return (RENEWED if is_renewal else CREATED).marks(day_number(int(day[:4]), int(day[4:6]), int(day[6:])))


def marks(record: Record) -> list[str]:
    created = _day_marks(record.created, is_renewal=False)
    present = (
        ("note", record.notes),
        ("place", record.place),
        ("date", record.date),
        ("sf", record.see_from),
        ("memo", record.memo),
        ("identifier", record.identifiers),
        ("reading", record.heading.reading),
        ("guess", reading_is_guessed(record)),
        ("undated", not created),
    )
    return [
        kind_mark(record.kind.value),
        status_mark(record.status),
        *[has_mark(what) for what, value in present if value],
        *_year_marks(years_of(record)),
        *created,
        *_day_marks(record.renewed or record.created, is_renewal=True),
    ]


def finding_marks(findings: Iterable[tuple[str, str]]) -> list[str]:
    """Of findings given as code and level."""
    return sorted({mark for code, level in findings for mark in (code_mark(code), level_mark(level))})


def texts(record: Record, tag: str) -> tuple[str, ...]:
    return ((record.memo,) if record.memo else ()) if tag == "MEMO" else record.values(tag)


def keys_of(text: str, tag: str) -> list[str]:
    """An SF's name and its readings are searched apart."""
    return [key for part in (text.split("||") if tag == "SF" else (text,)) if (key := search_key(part))]


def documents(records: Sequence[Record]) -> list[str]:
    """Without the marks of their findings, which change with other records. See `with_findings`."""
    parts = list(map(marks, records))
    for tag, letter in TEXT_FIELDS.items():
        joint = f" {letter}"
        for own, record in zip(parts, records, strict=True):
            for text in texts(record, tag):
                # A key's last token is shorter than the rest, so no phrase runs on into the next key.
                own += [letter + joint.join(_TOKEN.findall(key)) for key in keys_of(text, tag)]
    return list(map(" ".join, parts))


def document(record: Record) -> str:
    return documents([record])[0]


def with_findings(tokens: str, findings: Iterable[tuple[str, str]]) -> str:
    return " ".join([tokens, *finding_marks(findings)])


def _is_whole(token: str) -> bool:
    return len(token) == (3 if token[0].isascii() else 2)


def phrase(tag: str, key: str) -> str:
    """The query that finds exactly the records with this search key in that field. Keys hold only letters and
    digits, so nothing in them needs quoting."""
    tokens = _TOKEN.findall(key)
    whole = list(takewhile(_is_whole, tokens))
    is_covered = any(place + len(token) == len(key) for place, token in enumerate(whole))
    # Otherwise the last characters are indexed with whichever follow them.
    wanted = whole if is_covered else tokens[: len(whole) + 1]
    return '"' + " ".join(TEXT_FIELDS[tag] + token for token in wanted) + '"' + "*" * (not is_covered)


def first_row_id(sort_key: str) -> int:
    """Never lower for a later sort key. Keys that begin alike share it."""
    return _first_row_id(sort_key[: _ORDER_LENGTH + 1])


@lru_cache(maxsize=1 << 12)
def _first_row_id(start: str) -> int:
    rank, is_exact = int(start.startswith("2")), True
    for character in start[1:].ljust(_ORDER_LENGTH, "\x00"):
        # A character that is not listed comes after everything that starts with the one listed before it.
        place = bisect_right(_ORDER_LETTERS, character) - 1 if is_exact else len(_ORDER_LETTERS) - 1
        is_exact = is_exact and _ORDER_LETTERS[place] == character
        rank = rank * len(_ORDER_LETTERS) + place
    return rank * RECORD_NUMBERS


def row_id(sort_key: str, record_number: int) -> int:
    return first_row_id(sort_key) + record_number
