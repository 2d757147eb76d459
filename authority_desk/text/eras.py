"""Japanese eras, and the Western year of a year or date in any usual spelling."""

import unicodedata
from functools import cache
from typing import NamedTuple

from authority_desk.messages import Message
from authority_desk.resources import resource
from authority_desk.text.numerals import KANJI_NUMERALS, to_int
from authority_desk.text.patterns import deferred
from authority_desk.text.variants import fold_variants

_GREGORIAN_FROM = 1873
_LONGEST_ERA = 64
_SHORT_NAMES = {
    short: name
    for name, letter in (("明治", "M"), ("大正", "T"), ("昭和", "S"), ("平成", "H"), ("令和", "R"))
    for short in (name[0], letter)
}
_NUMBER = rf"(?:[0-9]+|[{KANJI_NUMERALS}]+)"
_DATE = deferred(
    rf"(?P<era>[^0-9.]{{1,4}}?)??\.?(?P<year>{_NUMBER}|元)"
    rf"(?:[年./・-]+(?:閏?(?P<month>{_NUMBER}|正)(?:[月./・-]+(?:{_NUMBER}日?)?)?)?)?(?:生ま?れ?|没|歿)?"
)
_SAME_YEAR_AGAIN = deferred(r"\([^()]{1,10}\)")  # 昭和5(1930)年
_COMPACT_DATE = deferred(r"([12][0-9]{3})(?:0[1-9]|1[0-2])[0-3][0-9]")
_HYPHENS = str.maketrans("‐‑−–—―ー", "-------")


class WesternYear(NamedTuple):
    year: int
    caution: Message | None = None  # the true year may be the next one


@cache
def eras() -> dict[str, tuple[int, int]]:
    """From each era's name to its first and last years."""
    table = {}
    for line in resource("data", "eras.tsv").read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            name, first, last = line.split("\t")
            table[name] = int(first), int(last) or int(first) + _LONGEST_ERA
    return table


@cache
def era_pattern() -> str:
    """A regular expression for the full name of any era, the usual old forms included."""
    old_forms: dict[str, str | int | None] = {
        "応": "[応應]",
        "万": "[万萬]",
        "宝": "[宝寶]",
        "禄": "[禄祿]",
        "亀": "[亀龜]",
        "徳": "[徳德]",
    }
    return f"(?:{'|'.join(sorted(eras(), key=len, reverse=True)).translate(str.maketrans(old_forms))})"


@cache
def _folded_eras() -> dict[str, tuple[int, int]]:
    table = {fold_variants(name): years for name, years in eras().items()}
    return table | {short: eras()[name] for short, name in _SHORT_NAMES.items()}


def _lunisolar_caution(year: int, month: int | None) -> Message | None:
    # 明治5 was cut short so that it ended with 1872.
    if year >= _GREGORIAN_FROM - 1 or (month is not None and month < 11):
        return None
    return Message(
        f"In the old calendar, the last weeks of this year (from the 11th or 12th month) fall in {year + 1}.",
        f"旧暦のため、この年の11月・12月の日付は西暦{year + 1}年に当たることがあります。",
    )


def western_year(text: str) -> WesternYear | None:
    """The year of 昭和5, S5.3.1, 天保十二年, 一九三〇 or 1930-05-03. None if the text is no such thing, or
    names a year that its era never had."""
    text = "".join(unicodedata.normalize("NFKC", text).split()).translate(_HYPHENS).removeprefix("西暦")
    if compact := _COMPACT_DATE.fullmatch(text):
        return WesternYear(int(compact[1]))
    found = _DATE.fullmatch(_SAME_YEAR_AGAIN.sub("", text))
    number = to_int(found["year"]) if found else None
    if found is None or not number:
        return None
    month = to_int(found["month"].replace("正", "1")) if found["month"] else None
    if month is not None and month > 12:
        return None
    if not found["era"]:
        return WesternYear(number) if number < 10000 and found["year"] != "元" else None
    first, last = _folded_eras().get(fold_variants(found["era"].upper()), (1, 0))
    year = first + number - 1
    return WesternYear(year, _lunisolar_caution(year, month)) if year <= last else None
