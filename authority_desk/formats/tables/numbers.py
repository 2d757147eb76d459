"""Digits as they were before a spreadsheet took them for a number."""

import re
from datetime import datetime
from decimal import Decimal

from authority_desk.records.heading import NARROW

EXCEL_EPOCH = datetime(1899, 12, 30)
LAST_YEAR = 2100
_GROUPED = re.compile(r"([1-9]\d{0,2}(?:[,.' \xa0\u202f]\d{3})+|\d+)(?:[.,]00?)?", re.ASCII)
_EXPONENT = re.compile(r"\d(?:\.\d+)?E\+?(\d\d?)", re.IGNORECASE | re.ASCII)
# From twelve digits on, Excel shows a rounded number, and saves what it shows.
_EXACT_DIGITS = 11
_DAY = re.compile(r"(\d{4})[-/](\d\d?)[-/](\d\d?)", re.ASCII)


def plain_number(text: str) -> str:
    """`1,257`, `1257.0`, `1.257E+03` and `１２５７` give `1257`. Any other text is returned as it is."""
    narrow = text.translate(NARROW)
    if found := _GROUPED.fullmatch(narrow):
        return "".join(filter(str.isdigit, found[1]))
    if (found := _EXPONENT.fullmatch(narrow)) and int(found[1]) < _EXACT_DIGITS and not Decimal(narrow) % 1:
        return str(int(Decimal(narrow)))
    return text


def day_number(text: str) -> int | None:
    """The number that Excel shows as this date: 1867 for 1905/2/9."""
    try:
        found = _DAY.fullmatch(text)
        return found and (datetime(int(found[1]), int(found[2]), int(found[3])) - EXCEL_EPOCH).days
    except ValueError:
        return None


def compact_day(text: str) -> str:
    """CRTDT or RNWDT, as YYYYMMDD again."""
    found = _DAY.fullmatch(text)
    return f"{found[1]}{found[2]:0>2}{found[3]:0>2}" if found else plain_number(text)


def is_rounded(text: str) -> bool:
    return _EXPONENT.fullmatch(text) is not None


def is_day_number(text: str) -> bool:
    """Excel's number of a day, too large to be a year."""
    return text.isascii() and text.isdigit() and len(text) <= 5 and LAST_YEAR < int(text) < 60000


def year_as_day(text: str) -> int | None:
    """The year that Excel shows as this date of 1902 to 1905."""
    number = day_number(text)
    return number if number and 1000 <= number <= LAST_YEAR else None
