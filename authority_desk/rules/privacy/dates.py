"""Dates that go below the year, in any spelling, and their place in DATE and in headings."""

import re
from collections.abc import Iterator
from functools import cache

from authority_desk.rules import codes
from authority_desk.rules.privacy.datum import Datum, end_of, preceding
from authority_desk.text.eras import era_pattern, western_year
from authority_desk.text.numerals import KANJI_NUMERALS

_MONTH = "(?:1[0-2]|0?[1-9])"
_DAY = "(?:3[01]|[12][0-9]|0?[1-9])"
_SMALL = f"(?:[0-9]{{1,2}}|[{KANJI_NUMERALS}]{{1,3}})"
_MONTH_NAME = (
    r"(?i:Jan(?:uary)?|Feb(?:ruary)?|Mar(?:ch)?|Apr(?:il)?|May|June?|July?|Aug(?:ust)?|Sep(?:t|tember)?"
    r"|Oct(?:ober)?|Nov(?:ember)?|Dec(?:ember)?|Januar|Februar|März|Mai|Ju[nl]i|Oktober|Dezember"
    r"|janvier|février|mars|avril|juin|juillet|août|septembre|octobre|novembre|décembre)(?![A-Za-z])\.?"
)
_ORDINAL_DAY = rf"{_DAY}(?:st|nd|rd|th|er|\.|/{_DAY}| \({_DAY}\))?"  # 12/25 gives both calendars
_MONTH_AND_DAY = rf"(?:旧暦)?閏?(?:{_SMALL}|正) ?月(?: ?(?:{_SMALL} ?日|[朔晦元]日|{_DAY}(?![0-9])))?"
RANGE = re.compile(" ?[-~] ?")
BORN = re.compile("生ま?れ?")


@cache
def _dates() -> re.Pattern[str]:
    era = rf"(?:{era_pattern()}|[㍾㍽㍼㍻㋿]|[明大昭平令](?=[0-9])|(?<![A-Za-z])[MTSHRmtshr]\.?(?=[0-9]))"
    era_year = rf"{era} ?(?:{_SMALL}|元)"
    year = rf"(?:{era_year}|[0-9]{{3,4}}|[{KANJI_NUMERALS}]{{3,7}})"
    again = r"(?: ?[(〈〔\[][^()月]{1,14}?[)〉〕\]])?"  # the same year in another calendar
    forms = (
        rf"(?P<a>{year}{again} ?年{again})[ の、,]?{_MONTH_AND_DAY}",
        rf"(?P<b>{year})(?P<mark>[./・]) ?(?:{_MONTH}(?:(?P=mark) ?{_DAY})?"
        rf"|[{KANJI_NUMERALS}]{{1,2}}(?P=mark){_SMALL})",
        rf"(?P<c>{year})(?:- ?{_MONTH}--?{_DAY}(?:T[0-9:]{{5,8}}Z?)?| {_MONTH} {_DAY}|-0[1-9])",
        rf"(?P<d>1[0-9]{{3}}|20[0-9]{{2}})(?:-{_MONTH}(?! ?B\.C)|(?:0[1-9]|1[0-2])[0-3][0-9])",
        rf"(?P<e>[0-9]{{4}}),? {_MONTH_NAME}(?: {_DAY})?",
        rf"(?:{_ORDINAL_DAY}[ -](?:of )?{_MONTH_NAME}|{_MONTH_NAME}"
        rf"(?: ?{_ORDINAL_DAY})?),?[ -](?P<f>[0-9]{{3,4}})",
        rf"{_DAY}(?P<sign>[./-]){_DAY}(?P=sign)(?:(?P<g>[0-9]{{4}})|[0-9]{{2}})",
        rf"[3-9][0-9](?P<dot>[./]){_MONTH}(?P=dot){_DAY}",
        rf"{_MONTH_AND_DAY}|{_MONTH_NAME} {_ORDINAL_DAY}|{_MONTH}/{_DAY}(?! ?(?:th|cent|世紀))",
    )
    return re.compile(rf"(?<![0-9])(?:{'|'.join(forms)})(?![0-9])")


def written_year(found: re.Match[str]) -> str:
    return next(filter(None, found.group(*"abcdefg")), "")


def _is_double_year(found: re.Match[str]) -> bool:
    """1710/11 is one year under two calendars."""
    first, _, second = found[0].partition("/")
    return (
        first.isdecimal()
        and second.isdecimal()
        and int(first) < 1800
        and (int(first) + 1) % 100 == int(second)
    )


def dates_in(text: str) -> list[re.Match[str]]:
    return [found for found in _dates().finditer(text) if not _is_double_year(found)]


def has_day(found: re.Match[str]) -> bool:
    rest = found[0].replace(written_year(found), "", 1)
    numbers = len(re.findall(f"[0-9{KANJI_NUMERALS}]+", rest))
    is_compact = found[0].isdecimal()
    return is_compact or "日" in rest or numbers + bool(re.search("[A-Za-z]{3}", rest)) >= 2


def find_dates(text: str, *, in_heading: bool = False) -> Iterator[Datum]:
    """In DATE or a heading, where any date is a birth or a death. The Western year is kept."""
    for found in dates_in(text):
        written = written_year(found)
        # 三月 and May 3 can be names.
        if in_heading and not written and not re.search("[0-9].*日$", found[0]):
            continue
        before = preceding(text, found.start(), 200)
        if in_heading and found["f"] and before.count(",") < 2 and len(found[0].split()) == 2:
            continue
        year = western_year(written)
        keep = str(year.year) if year else written.removesuffix("年")
        end = end_of(BORN, text, found.end())
        if in_heading and keep and not before.endswith(("-", "~", "- ", "~ ")):
            keep += "" if RANGE.match(text, end) else "-"
        yield Datum(codes.PRIVACY_DATE, found.span(), (found.start(), end), keep)
