"""Readings and life dates from other files, made to follow the manual."""

import re

from authority_desk.records.heading import NARROW
from authority_desk.text.kana import modern_spelling

_COMMA = re.compile(r" ?, ?")
_SPACES = re.compile(r"\s+")
_DATES = r"(?:ca\. ?|B\.C\. ?|fl\. ?)?(?:\d{3,4}\??(?:ゴロ|頃)?-|-\d{3,4}|\d{1,2} ?(?:セイキ|世紀))"
# NDL repeats the years, and an occupation after them, in a reading; NACSIS-CAT does not (8.1.2.1 D2.4).
_READING_DATES = re.compile(rf"(?:, ?| ?\(){_DATES}.*?(?= -- |$)")
_MONTH = r"\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\b\.?"
_FINER_THAN_A_YEAR = re.compile(rf"[月日]|\d\D+\d|\d{{5}}|[Xx?][-/.]\d|{_MONTH}", re.IGNORECASE)
_YEAR = re.compile(r"(?<!\d)\d{3}[\dXx?](?!\d)|(?<!\d)\d{4}(?=\d{4}(?!\d))")
_DAY_IN_HEADING = re.compile(
    rf"(?<=\d{{4}}) {_MONTH}(?: \d\d?\b)?|{_MONTH} (?:\d\d?, )?(?=\d{{4}})|(?<=\d{{4}})年\d\d?月(?:\d\d?日)?"
    r"|\b(?:[\dX]{1,2}\.){1,2}(?=\d{3,4}\b)|(?<=\d{4})(?:[./]\d\d?){1,2}(?!\d)|(?<=\d{4})-\d\d-\d\d(?!\d)",
    re.IGNORECASE,
)


def single_spaced(text: str) -> str:
    return _SPACES.sub(" ", text).strip()


def manual_reading(reading: str, *, is_name: bool = True) -> str:
    """Full-width katakana by modern sound. A name's reading also loses its dates."""
    reading = single_spaced(modern_spelling(reading))
    if is_name:
        reading = _COMMA.sub(", ", _READING_DATES.sub("", reading.translate(NARROW))).strip(", ")
    return reading


def without_month_and_day(text: str) -> str:
    """What may be kept of one date of birth or death that was not understood (8.1.3.4 F4); maybe nothing."""
    if not _FINER_THAN_A_YEAR.search(text):
        return text
    year, mark, _ = text.partition("年")
    if mark and not _FINER_THAN_A_YEAR.search(year):
        return year + mark
    return " / ".join(_YEAR.findall(text))


def years_only(dates: str) -> str:
    """The dates in a person's heading: `1936 November 18-` gives `1936-`."""
    return _DAY_IN_HEADING.sub("", dates)
