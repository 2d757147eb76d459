"""The year in a table's cell of birth or death. Nothing finer is kept (8.1.3.4 F4)."""

import re
from datetime import timedelta
from typing import NamedTuple

from authority_desk.formats.outside import without_month_and_day
from authority_desk.formats.tables.cells import is_placeholder
from authority_desk.formats.tables.numbers import EXCEL_EPOCH, LAST_YEAR, is_day_number, plain_number
from authority_desk.messages import Message
from authority_desk.records.heading import NARROW
from authority_desk.records.years import split_years
from authority_desk.text.eras import western_year

_NOTHING = frozenset(("", "存命", "存命中", "現在", "living", "alive", "present"))
_LONGEST = 200
_USUAL_DATE = re.compile(r"(1[0-9]{3}|20[0-9]{2})(?:[-/](?:0?[1-9]|1[0-2])[-/][0-3]?[0-9])?")
_TIME = re.compile(r"[T ]\d\d?:\d\d\S*( ?[AP]M)?$")
_YEAR_LAST = re.compile(
    r"(?:\d\d?[-/. ]+\d\d?|(?:\d\d?[-. ]+)?[A-Z][a-z]{2,8}\.?(?: \d\d?)?|\d\d?)[-/., ]+(\d{4})"
)
_YEAR_AND_MONTH = re.compile(r"(1\d{3}|20\d\d)(?:0[1-9]|1[0-2])")
_BEFORE_CHRIST = re.compile(r"(?:紀元前|前|B\.?C\.? ?)(\d{1,4})年?|(\d{1,4}) ?B\.?C\.?")
_ABOUT = re.compile(r"(?:ca?\. ?|約)(.+)|(.+?)(?:頃|ごろ|\?)")
# XML Schema's dates, as Wikidata gives them, count 1 B.C. as the year 0.
_SCHEMA_DATE = re.compile(r"([-+]?)(\d{4})-\d\d-\d\d|()(0\d{3})")
_MINUS_YEAR = re.compile(r"-([1-9]\d{0,2})")
_AGE = re.compile(r" ?\(満?\d+ ?[歳才]没?\)| ?\(aged? \d+\)|生まれ$|[生没歿]$|^[bd]\. ?")
_DEATH_ONLY = re.compile(r"[^-〜~生]*(?:[没歿卒]|死去|逝去)|(?:d\.|died|没年?:?|†)[^-〜~]*")
_RANGE_MARK = re.compile(r"\s*(?:[〜~–—―]|\s-\s|(?<=生)[ ,、・]+(?=.*[没歿]))\s*")
_TWO_ISO_DATES = re.compile(r"(\d{4}-\d\d?-\d\d?)-(\d{4}.*|)")
_ACTIVE = re.compile(
    r"^(?:active|fl\.|flourished|reigned)|^[^生没月]*(?:活[動躍]|在[位職任])[^生没月]*$"
)  # years, but not of the life
_ERA = re.compile("明治|大正|昭和|平成|[MTSH]")
_FULL_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")


class LifeYear(NamedTuple):
    year: str = ""  # as a heading writes it
    unread: str | None = None  # what may be kept of a value that was not understood
    caution: Message | None = None


def life_year(cell: str) -> LifeYear:
    if usual := _USUAL_DATE.fullmatch(cell):
        return LifeYear(usual[1])
    if len(cell) > _LONGEST:
        return LifeYear(unread=without_month_and_day(cell[:_LONGEST]))
    text = _AGE.sub("", _TIME.sub("", cell.translate(NARROW).strip()))
    # Wikidata gives a URI for a date that is not known.
    if text.lower() in _NOTHING or is_placeholder(text) or "://" in text:
        return LifeYear()
    if _ACTIVE.search(text):
        return LifeYear(unread=cell)
    if about := _ABOUT.fullmatch(text):
        sure = _sure_year(about[1] or about[2])
        found = sure and sure._replace(year=f"{sure.year}?")
    else:
        found = _sure_year(text)
    return found or LifeYear(unread=without_month_and_day(cell))


def day_number_year(number: int) -> LifeYear:
    return LifeYear(str((EXCEL_EPOCH + timedelta(number)).year))


def life_span(cell: str) -> tuple[str, str]:
    """The birth and the death in one cell: `1867-1916`, `1901-02-03〜1987-06-05`, `1916没`, `1867-02-09`."""
    text = cell.translate(NARROW).strip()
    if len(text) > _LONGEST or _ACTIVE.search(text):
        return text, ""
    text = text[1:-1] if text.startswith("(") and text.endswith(")") else text
    if _DEATH_ONLY.fullmatch(text):
        return "", re.sub("^(?:died|没年?:?|†) ?|(?:卒|死去|逝去)$", "", text)
    if found := _TWO_ISO_DATES.fullmatch(text):
        return found[1], found[2]
    if len(sides := _RANGE_MARK.split(text, maxsplit=1)) == 1:
        is_one_date = life_year(text).year and not re.search(r"^-|-$|\d{3}\D+\d{3}(?!\d?\))", text)
        sides = [text, ""] if is_one_date else list(split_years(text))
    born, died = sides
    # In `384-322 B.C.` and `前384-322` the one mark covers both years.
    if born.isdigit() and _BEFORE_CHRIST.fullmatch(died):
        born = f"前{born}"
    elif died.isdigit() and _BEFORE_CHRIST.fullmatch(born) and int(died) > 100:
        died = f"前{died}"
    elif (era := _ERA.match(born)) and re.fullmatch(r"\d\d?年?", died):
        died = era[0] + died  # 昭和5-60
    return born, died


def _sure_year(text: str) -> LifeYear | None:
    text = plain_number(text)
    if is_day_number(text):
        caution = Message("The number was read as an Excel date.", "数値を Excel の日付として読みました。")
        return day_number_year(int(text))._replace(caution=caution)
    if found := _BEFORE_CHRIST.fullmatch(text) or _MINUS_YEAR.fullmatch(text):
        return LifeYear(f"{int(found[found.lastindex or 1])} B.C.")
    if (found := _SCHEMA_DATE.fullmatch(text)) and (found[1] or text[0] == "0"):
        year = int(found[2] or found[4])
        return LifeYear(f"{year + 1} B.C." if found[1] == "-" else str(year or ""))
    if found := _YEAR_LAST.fullmatch(text) or _YEAR_AND_MONTH.fullmatch(text):
        text = found[1]
    western = western_year(text)
    # Below 100 it is a day, a month or a year without its century or era: 4/3/83.
    if western is None or not 100 <= western.year <= LAST_YEAR:
        return None
    if set(_FULL_YEAR.findall(text)) - {str(western.year)}:  # a second opinion in brackets
        return None
    return LifeYear(str(western.year), caution=western.caution)
