"""Telephone numbers and e-mail addresses."""

import re
from collections.abc import Iterator
from functools import lru_cache

from authority_desk.rules import codes
from authority_desk.rules.privacy.datum import BLANK, Datum, end_of, label_start, preceding

_WHOSE = r"(?:(?:自宅|実家|本人|個人|著者|勤務先|連絡先|緊急|[Hh]ome|[Oo]ffice)の?[ :]*)"
_AFTER_LABEL = r"(?:\((?:自宅|携帯|代表?|直通)\))?[ .]*(?:[:=]|は)? *"
_PHONE_WORD = (
    r"(?:携帯電話|携帯|でんわ|電話|ファックス|ファクス|[℡☎☏📞]|\(電\)"
    r"|(?<![A-Za-z])(?i:tel(?:ephone)?|phone|fax|mobile|cell))"
)
_PHONE_LABEL = re.compile(
    rf"(?:{_WHOSE}*{_PHONE_WORD}(?:[/・&]{_PHONE_WORD})?(?:の?番号|\.? ?(?:[Nn]o|number|#))?"
    rf"|{_WHOSE}+(?:番号)?){_AFTER_LABEL}$"
)
_MAIL_LABEL = re.compile(
    rf"(?:{_WHOSE}*(?:(?:電子|[Ee]-?)?メール(?:アドレス)?|メアド|(?i:e-?mail|mailto"
    rf"|mail)(?: address)?)|{_WHOSE}+){_AFTER_LABEL}$"
)
_AT = r"(?:@| @ | ?[\[({<](?i:at|あっと|アットマーク|アット)[\])}>] ?|[★☆●])"
_DOT = r"(?:\.| ?[\[(](?i:dot)[\])] ?)"
_MAIL = re.compile(rf"(?<![\w.%+/-])[\w.%+-]+{_AT}(?:[A-Za-z0-9-]+{_DOT})+[A-Za-z]{{2,}}", re.ASCII)

# Numbers that name a thing and not a telephone. They are blanked before anything is looked for.
_SCHEME = (
    r"(?:(?<![A-Za-z])(?i:[ep]?-?(?:ISBN(?:-?1[03])?|ISSN(?:-L)?)|ISMN|ISNI|ISRC|ORCID|VIAF|NDL[A-Z]*|NCID|LCCN"
    r"|OCLC|OCoLC|GND|DOI|JP(?:NO)?|CRID|NAID|[A-Z]{0,10}ID|PPN|KAKEN(?:HI)?|ASIN|JAN|EAN|NDC\d{0,2}|DDC|UDC"
    r"|arXiv|IdRef|BnF|SUDOC|Scopus|researchmap|Grant|Patent|Call (?:no|number|mark))"
    r"|(?:研究者|書誌|典拠|登録|請求|課題|会員|整理|資料|管理|受入|図書|分類|法人)(?:番号|記号|コード)"
    r"|特[許開願]第?|科研費)"
)
_CODE = r"[A-Z]{0,4}\d[\dA-Za-z.-]*+"
_IDENTIFIER = re.compile(
    r"(?:https?://|ftp://|www\.|\b(?:urn|ark|hdl|info|oai):)[!-~]+|\b10\.\d{4,9}/[!-~]+"
    r"|(?<![\w.@-])(?:[a-z0-9-]+\.)+[a-z]{2,}/[!-~]+"
    r"|(?<!\d)\d{4}([- ])\d{4}\1\d{4}\1\d{3}[\dX]"
    rf"|{_SCHEME}(?: ?(?i:ID|No|number|番号))?(?:\([^()]{{1,8}}\))?[ .:=#)は]{{0,4}}(?!10\.\d{{4,9}}/)"
    rf"{_CODE}(?: [\dXx]{{1,7}}(?![\d-]))*",
    re.ASCII,
)
# Days and times of day. Only the search for telephones passes over them, as one may be a birthday.
_TIME = r"\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?:Z| ?[+-]\d\d:?\d\d)?"
_MOMENT = re.compile(
    rf"(?<![\d-])(?:[+-]?\d{{4,11}}-[01]\d-[0-3]\d(?:T{_TIME}|(?![\d-]))|\d{{8}}T\d{{4,6}}(?:Z|[+-]\d{{4}})?"
    rf"|(?<!\.)[0-3]\d([./-])[0-3]\d\1(?:1[5-9]|20)\d\d(?!\d)|{_TIME}(?!\d))",
    re.ASCII,
)
# What makes the digits that follow it the end of a code, or a number of some other kind.
_OTHER_NUMBER = re.compile(
    r"(?:[A-Za-z][-/_=#]?|(?:番号|記号|コード|No|no|Nr|[#№第]|\bp+|[Vv]ol)[ .:=]{0,3})$"
)
_CODE_GOES_ON = re.compile(r"-?(?!(?i:tel|fax|ext|x\d))[A-Za-z]|[号頁円]")
_BOOK_CONTEXT = re.compile(r"ISBN|[」』]|(?<!\d)(?:19|20)\d\d(?!\d)")
_KANJI_DIGITS = str.maketrans("〇○零一二三四五六七八九", "000123456789")
_NUMBER = re.compile(
    r"(?<![0-9])(?:\(?\+ ?|\()?\d+(?:(?: ?[-.・/の_] ?|\)[- ]?|[- ]?\(| {1,2})\d+){0,7}", re.ASCII
)
_GROUP = re.compile(r"\d+", re.ASCII)
_YEAR = r"(?:1[5-9]|20)\d\d"
_YEARS_OR_DATE = re.compile(rf"\(?{_YEAR}(?:\D+{_YEAR}|(?:\D[01]?\d(?:\D[0-3]?\d)?)|[01]\d[0-3]\d)")
_NORTH_AMERICAN = re.compile(r"(?:1[-. ])?(?:\([2-9]\d\d\) ?|[2-9]\d\d[-.])[2-9]\d\d[-.]\d{4}")
_STARTS_AS_A_PHONE = re.compile(r"\(?(?:\+|0\d|81[- ]|(?:1[-. ]\(?)?[2-9]\d\d[-.)])")
_WITHOUT_PLUS = re.compile(r"(?:81|(?:00\d{0,2}|01[01])[- ]\d{1,3})[- ](?:\(0\))?\d{1,4}[- ]\d{1,4}[- ]\d{4}")
_AFTER_NUMBER = re.compile(r"(?: ?\(?(?:内線|ext\.?) ?\d+\)?)?(?: ?\((?:自宅|携帯|代表?|直通|呼|FAX)\))?")


def _blank(found: re.Match[str]) -> str:
    return BLANK * len(found[0])


def without_identifiers(text: str) -> str:
    return _IDENTIFIER.sub(_blank, text)


def find_mail(text: str) -> Iterator[Datum]:
    for found in _MAIL.finditer(text):
        yield Datum(
            codes.PRIVACY_CONTACT, found.span(), (label_start(_MAIL_LABEL, text, found.start()), found.end())
        )


def _has_domestic_grouping(groups: list[str]) -> bool:
    """03-5550-0123, 0120-555-012 or 01 99 00 12 34, but not an ISBN or an ISSN with an issue's number."""
    lengths = [len(group) for group in groups]
    if len(groups) == 1:
        return lengths == [10] or (lengths == [11] and groups[0][2] == "0")
    shortest = 9 if len(groups) == 3 and lengths[-1] == 4 else 10
    if not (2 <= lengths[0] <= 6 and shortest <= sum(lengths) <= 11):
        return False
    if len(groups) > 3:
        return min(lengths) > 1 and lengths[0] < 4
    return lengths[-1] >= 4 or groups[0] in ("0120", "0570", "0800", "0990")


@lru_cache(maxsize=512)
def _is_phone(number: str, *, labelled: bool) -> bool:
    groups = _GROUP.findall(number)
    digits = "".join(groups)
    if "+" in number:
        is_decimal = len(groups) == 2 and "." in number and len(groups[1]) < 9
        return 8 <= len(digits) <= 15 and digits[0] != "0" and not is_decimal
    if digits[0] == "0" and digits[1:2] != "0" and _has_domestic_grouping(groups):
        return True
    if _NORTH_AMERICAN.fullmatch(number) or _WITHOUT_PLUS.fullmatch(number):
        return True
    return labelled and 6 <= len(digits) <= 15 and not _YEARS_OR_DATE.fullmatch(number)


def _can_end(text: str, start: int, end: int) -> bool:
    balanced = text.count("(", start, end) == text.count(")", start, end)
    return balanced and text[end - 1].isdigit() and not text.startswith("年", end)


def _names_a_thing(text: str, start: int, end: int) -> bool:
    """Whether a number that no label announces is part of a code, or a book's ten-digit ISBN."""
    if label_start(_OTHER_NUMBER, text, start) < start or _CODE_GOES_ON.match(text, end):
        return True
    number = text[start:end]
    adds_up = (
        len(number) == 10
        and number.isdecimal()
        and sum(weight * int(digit) for weight, digit in enumerate(number, 1)) % 11 == 0
    )
    return adds_up and _BOOK_CONTEXT.search(preceding(text, start, 40)) is not None


def find_phones(text: str, *, labelled: bool = False) -> Iterator[Datum]:
    """`labelled` says that the field's own name announces a telephone number."""
    figures = _MOMENT.sub(_blank, text).translate(_KANJI_DIGITS)
    position = 0
    while found := _NUMBER.search(figures, position):
        start, position = found.span()
        if len(found[0]) < 6:
            continue
        if found[0].startswith("(") and not re.match(r"\([+ \d]+\)", found[0]):
            start += 1
        label = label_start(_PHONE_LABEL, text, start)
        # A year or another number may stand beside it, with only a space or a bracket between.
        breaks = [m.start() for m in re.compile(r"[ (/・の]").finditer(figures, start + 1, position)]
        announced = labelled or (label < start and not text.startswith("〒", start - 1))
        ends = []
        if announced or _STARTS_AS_A_PHONE.match(figures, start):
            ends = [end for end in (position, *reversed(breaks)) if _can_end(figures, start, end)]
        end = next(
            (e for sure in (False, announced) for e in ends if _is_phone(figures[start:e], labelled=sure)), 0
        )
        if not end:
            position = breaks[0] + (figures[breaks[0]] != "(") if breaks else position
            continue
        position = end_of(_AFTER_NUMBER, text, end)
        if announced or not _names_a_thing(text, start, end):
            yield Datum(codes.PRIVACY_PHONE, (start, end), (label, position))
