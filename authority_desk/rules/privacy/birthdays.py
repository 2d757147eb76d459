"""The month or day of a birth or death."""

import re
from collections.abc import Iterator
from functools import cache

from authority_desk.rules import codes
from authority_desk.rules.privacy.datum import Datum, end_of, in_title, label_start
from authority_desk.text.eras import era_pattern, western_year
from authority_desk.text.numerals import KANJI_NUMERALS
from authority_desk.text.scripts import KANJI

_MONTH = "(?:1[0-2]|0?[1-9])"
_DAY = "(?:3[01]|[12][0-9]|0?[1-9])"
_SMALL = f"(?:[0-9]{{1,2}}|[{KANJI_NUMERALS}]{{1,3}})"
_MONTH_NAME = (
    r"(?i:Jan(?:uary)?|Feb(?:ruary)?|Mar(?:ch)?|Apr(?:il)?|May|June?|July?|Aug(?:ust)?|Sep(?:t|tember)?"
    r"|Oct(?:ober)?|Nov(?:ember)?|Dec(?:ember)?)(?![A-Za-z])\.?"
)
_ORDINAL_DAY = rf"{_DAY}(?:st|nd|rd|th|\.|/{_DAY}| \({_DAY}\))?"  # 12/25 gives both calendars
_MONTH_AND_DAY = rf"(?:旧暦)?閏?(?:{_SMALL}|正) ?月(?: ?(?:{_SMALL} ?日|[朔晦元]日|{_DAY}(?![0-9])))?"
_DIED = "没|歿|死去|逝去|死亡|永眠|他界|病没|病死|戦死|急逝|入寂|示寂|薨去|崩御|亡くな|自殺|自死"
_EVENT_AFTER = re.compile(
    rf"[ )]*(?:に|、|,)? ?(?:生(?![{KANJI}])|生誕|誕生|出生|卒(?![{KANJI}])$|(?:{_DIED})(?![後年収落頭]))"
    rf"|[ )]*[に、,]? ?[^。0-9()「」]{{1,20}}?(?:[にで]|にて|ため|より|として)[、 ]?(?:生ま?れ|生る"
    rf"|誕生|出生|{_DIED})"
    rf"|[ )]*[、,]? ?[{KANJI}]{{2,12}}(?:生ま?れ|出生)|[ )]*[、,]? ?[0-9]{{1,3}}歳で(?:{_DIED})"
    r"|[ )]*が(?:誕生日|命日)"
)
_EVENT_BEFORE = re.compile(
    r"(?:生没年(?:月日)?|[生没歿]年(?:月日?)?|誕生日?|生誕|出生日?|命日|忌日|[没歿]日"
    rf"|死亡(?:年月)?日|生まれ|(?<![{KANJI}])(?:生|{_DIED})"
    r"|(?<![A-Za-z])(?:(?i:born|died|birth ?date|birthday|date of (?:birth|death)|d\.?o\.?b\.?|geb\.|gest\.)"
    r"(?: on| in [^0-9;()]{1,20})?|[bd]\.)|[†*])[ :,(]*(?:は[、 ]?)?"
    r"(?:[0-9]{4}年? ?[-~] ?)?$"
)
_RANGE = re.compile(" ?[-~] ?")
_OPEN_RANGE = re.compile(r" ?[-~] ?(?:\)|$)")
_IN_OFFICE = re.compile("在[任職位籍]|任期|勤務|期間|刊|連載|教授|委員|所属|[会学社所館]長")
_DATES_A_SOURCE = re.compile("の|付|時点|現在|刊|発行|に(?:確認|追加|回答)| ?(?:参照|確認|追加)")
_BORN = re.compile("生ま?れ?")
_SHORTEST_LIFE = 15


@cache
def _dates() -> re.Pattern[str]:
    era = rf"(?:{era_pattern()}|[㍾㍽㍼㍻㋿]|[明大昭平令](?=[0-9])|(?<![A-Za-z])[MTSHRmtshr]\.?(?=[0-9]))"
    era_year = rf"{era} ?(?:{_SMALL}|元)"
    year = rf"(?:{era_year}|[0-9]{{3,4}}|[{KANJI_NUMERALS}]{{3,7}})"
    again = r"(?: ?\([^()]{2,10}\))?"
    forms = (
        rf"(?P<a>{year}{again} ?年{again}) ?{_MONTH_AND_DAY}",
        rf"(?P<b>{year})(?P<mark>[./・]) ?(?:{_MONTH}(?:(?P=mark) ?{_DAY})?"
        rf"|[{KANJI_NUMERALS}]{{1,2}}(?P=mark){_SMALL})",
        rf"(?P<c>{year})(?:- ?{_MONTH}--?{_DAY}| {_MONTH} {_DAY}|-0[1-9])",
        rf"(?P<d>1[0-9]{{3}}|20[0-9]{{2}})(?:-{_MONTH}(?! ?B\.C)|(?:0[1-9]|1[0-2])[0-3][0-9])",
        rf"(?P<e>[0-9]{{4}}),? {_MONTH_NAME}(?: {_DAY})?",
        rf"(?:{_ORDINAL_DAY}[ -](?:of )?{_MONTH_NAME}|{_MONTH_NAME}"
        rf"(?: ?{_ORDINAL_DAY})?),?[ -](?P<f>[0-9]{{3,4}})",
        rf"{_DAY}(?P<sign>[./-]){_DAY}(?P=sign)(?:(?P<g>[0-9]{{4}})|[0-9]{{2}})",
        rf"{_MONTH_AND_DAY}|{_MONTH_NAME} {_ORDINAL_DAY}|{_MONTH}/{_DAY}(?! ?(?:th|cent|世紀))",
    )
    return re.compile(rf"(?<![0-9])(?:{'|'.join(forms)})(?![0-9])")


def _written_year(found: re.Match[str]) -> str:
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


def find_dates(text: str, *, in_heading: bool = False) -> Iterator[Datum]:
    """In DATE or a heading, where any date is a birth or a death. The Western year is kept."""
    for found in _dates().finditer(text):
        written = _written_year(found)
        # 三月 and May 3 can be names.
        if _is_double_year(found) or (in_heading and not written and not re.search("[0-9].*日$", found[0])):
            continue
        if in_heading and found["f"] and text.count(",", 0, found.start()) < 2 and len(found[0].split()) == 2:
            continue
        year = western_year(written)
        keep = str(year.year) if year else written.removesuffix("年")
        end = end_of(_BORN, text, found.end())
        if in_heading and keep and not re.search("[-~] ?$", text[: found.start()]):
            keep += "" if _RANGE.match(text, end) else "-"
        yield Datum(codes.PRIVACY_DATE, found.span(), (found.start(), end), keep)


def _has_day(found: re.Match[str]) -> bool:
    return len(re.findall(f"[0-9{KANJI_NUMERALS}元]+", found[0])) >= 3


def _spans_a_life(text: str, first: re.Match[str], second: re.Match[str] | None) -> bool:
    """Whole dates round a hyphen, with no word to say that they are a term of office."""
    born = western_year(first[0])
    if born is None or not _has_day(first) or _IN_OFFICE.search(text):
        return False
    if second is None:
        return _OPEN_RANGE.match(text, first.end()) is not None
    died = western_year(second[0])
    return died is not None and _has_day(second) and died.year - born.year >= _SHORTEST_LIFE


def _is_announced(text: str, found: re.Match[str]) -> bool:
    if _EVENT_AFTER.match(text, found.end()):
        return True
    labelled = label_start(_EVENT_BEFORE, text, found.start()) < found.start()
    return labelled and not _DATES_A_SOURCE.match(text, found.end())


def find_birthdays(text: str, written: str) -> Iterator[Datum]:
    """In a NOTE, where most dates are of publication or consultation. The year is kept as it was written."""
    dates = [found for found in _dates().finditer(text) if not _is_double_year(found)]
    while dates:
        first = dates.pop(0)
        second = dates.pop(0) if dates and _RANGE.fullmatch(text, first.end(), dates[0].start()) else None
        last = second or first
        private = (
            _is_announced(text, first) or _is_announced(text, last) or _spans_a_life(text, first, second)
        )
        if not private or in_title(text, first.start()):
            continue
        span = cut = (first.start(), last.end())
        keep = _written_year(first)
        if second:
            keep += written[first.end() : second.start()] + _written_year(second)
        elif not keep:
            cut = (label_start(_EVENT_BEFORE, text, span[0]), end_of(_BORN, text, span[1]))
        yield Datum(codes.PRIVACY_DATE_IN_NOTE, span, cut, keep)
