"""The year in a table's cell of birth or death. Nothing finer is kept (8.1.3.4 F4)."""

import re
from datetime import timedelta
from typing import NamedTuple

from authority_desk.formats.outside import without_month_and_day
from authority_desk.formats.tables.numbers import EXCEL_EPOCH, LAST_YEAR, is_day_number, plain_number
from authority_desk.messages import Message
from authority_desk.records.heading import NARROW
from authority_desk.text.eras import western_year

_NOTHING = frozenset(("", "-", "--", "―", "—", "n/a", "#n/a", "na", "nan", "null", "none", "存命", "0"))
_TIME = re.compile(r"[T ]\d\d?:\d\d\S*( ?[AP]M)?$")
_YEAR_LAST = re.compile(
    r"(?:\d\d?[-/. ]+\d\d?|(?:\d\d?[-. ]+)?[A-Z][a-z]{2,8}\.?(?: \d\d?)?|\d\d?)[-/., ]+(\d{4})"
)
_YEAR_AND_MONTH = re.compile(r"(1\d{3}|20\d\d)(?:0[1-9]|1[0-2])")
_BEFORE_CHRIST = re.compile(r"(?:紀元前|前|B\.?C\.? ?)(\d{1,4})年?|(\d{1,4}) ?B\.?C\.?")
_ABOUT = re.compile(r"(?:ca?\. ?|約)(.+)|(.+?)(?:頃|ごろ|\?)")
_FULL_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")


class LifeYear(NamedTuple):
    year: str = ""  # as a heading writes it
    unread: str | None = None  # what may be kept of a value that was not understood
    caution: Message | None = None


def life_year(cell: str) -> LifeYear:
    text = _TIME.sub("", cell.translate(NARROW).strip())
    if text.lower() in _NOTHING:
        return LifeYear()
    if about := _ABOUT.fullmatch(text):
        sure = _sure_year(about[1] or about[2])
        found = sure and sure._replace(year=f"{sure.year}?")
    else:
        found = _sure_year(text)
    return found or LifeYear(unread=without_month_and_day(cell))


def _sure_year(text: str) -> LifeYear | None:
    text = plain_number(text)
    if is_day_number(text):
        caution = Message("The number was read as an Excel date.", "数値を Excel の日付として読みました。")
        return LifeYear(str((EXCEL_EPOCH + timedelta(int(text))).year), caution=caution)
    if found := _BEFORE_CHRIST.fullmatch(text):
        return LifeYear(f"{int(found[1] or found[2])} B.C.")
    if found := _YEAR_LAST.fullmatch(text) or _YEAR_AND_MONTH.fullmatch(text):
        text = found[1]
    western = western_year(text)
    # Below 100 it is a day, a month or a year without its century or era: 4/3/83.
    if western is None or not 100 <= western.year <= LAST_YEAR:
        return None
    if set(_FULL_YEAR.findall(text)) - {str(western.year)}:  # a second opinion in brackets
        return None
    return LifeYear(str(western.year), caution=western.caution)
