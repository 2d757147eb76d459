"""Telephone numbers and e-mail addresses."""

import re
from collections.abc import Iterator

from authority_desk.rules import codes
from authority_desk.rules.privacy.datum import BLANK, Datum, end_of, label_start

_WHOSE = r"(?:(?:自宅|実家|本人|個人|著者|勤務先|連絡先|緊急|[Hh]ome|[Oo]ffice)の?[ :]*)"
_AFTER_LABEL = r"(?:\((?:自宅|携帯|代表?|直通)\))?[ .]*(?:[:=]|は)? *"
_PHONE_WORD = (
    r"(?:携帯電話|携帯|でんわ|電話|ファックス|ファクス|[℡☎☏📞]|\(電\)"
    r"|(?<![A-Za-z])(?i:tel(?:ephone)?|phone|fax|mobile|cell))"
)
_PHONE_LABEL = re.compile(
    rf"(?:{_WHOSE}*{_PHONE_WORD}(?:[/・&]{_PHONE_WORD})?(?:番号| ?[Nn]o)?|{_WHOSE}+){_AFTER_LABEL}$"
)
_MAIL_LABEL = re.compile(
    rf"(?:{_WHOSE}*(?:(?:電子|[Ee]-?)?メール(?:アドレス)?|メアド|(?i:e-?mail|mailto"
    rf"|mail)(?: address)?)|{_WHOSE}+){_AFTER_LABEL}$"
)
_AT = r"(?:@| @ | ?[\[({<](?i:at|あっと|アットマーク|アット)[\])}>] ?|[★☆●])"
_DOT = r"(?:\.| ?[\[(](?i:dot)[\])] ?)"
_MAIL = re.compile(rf"(?<![\w.%+/-])[\w.%+-]+{_AT}(?:[A-Za-z0-9-]+{_DOT})+[A-Za-z]{{2,}}", re.ASCII)

# Numbers that name a thing and not a telephone. They are blanked before anything is looked for.
_IDENTIFIER = re.compile(
    r"(?:https?://|www\.)[!-~]+|\b10\.\d{4,5}/[!-~]+|(?<!\d)\d{4}([- ])\d{4}\1\d{4}\1\d{3}[\dX]"
    r"|(?:(?<![A-Za-z])(?i:ISBN(?:-?1[03])?|ISSN|ISNI|ORCID|VIAF|NDL[A-Z]*|NCID|LCCN|OCLC|OCoLC|GND"
    r"|DOI|JP|CRID|NAID|ID|PPN|KAKEN)"
    r"|(?:研究者|書誌|典拠|登録|請求|課題|会員|整理|資料|管理|受入|図書)(?:番号|記号|コード)|特許第?)"
    r"(?: ?(?:ID|No|番号))?[ .:=#)]*\d[\dXx-]*(?: [\dXx]{1,7}(?![\d-]))*"
    r"|(?<![\d.])[0-3]\d([./])[01]\d\2(?:1[5-9]|20)\d\d(?!\d)",
    re.ASCII,
)
_KANJI_DIGITS = str.maketrans("〇○零一二三四五六七八九", "000123456789")
_NUMBER = re.compile(
    r"(?<![0-9])(?:\(?\+ ?|\()?\d+(?:(?: ?[-.・/の_] ?|\)[- ]?|[- ]?\(| {1,2})\d+){0,7}", re.ASCII
)
_GROUP = re.compile(r"\d+", re.ASCII)
_YEAR = r"(?:1[5-9]|20)\d\d"
_YEARS_OR_DATE = re.compile(rf"\(?{_YEAR}(?:\D+{_YEAR}|(?:\D[01]?\d(?:\D[0-3]?\d)?)|[01]\d[0-3]\d)")
_NORTH_AMERICAN = re.compile(r"(?:1[-. ])?(?:\([2-9]\d\d\) ?|[2-9]\d\d[-.])[2-9]\d\d[-.]\d{4}")
_WITHOUT_PLUS = re.compile(r"(?:81|(?:00\d{0,2}|01[01])[- ]\d{1,3})[- ](?:\(0\))?\d{1,4}[- ]\d{1,4}[- ]\d{4}")
_AFTER_NUMBER = re.compile(r"(?: ?\(?(?:内線|ext\.?) ?\d+\)?)?(?: ?\((?:自宅|携帯|代表?|直通|呼|FAX)\))?")


def without_identifiers(text: str) -> str:
    return _IDENTIFIER.sub(lambda found: BLANK * len(found[0]), text)


def find_mail(text: str) -> Iterator[Datum]:
    for found in _MAIL.finditer(text):
        yield Datum(
            codes.PRIVACY_CONTACT, found.span(), (label_start(_MAIL_LABEL, text, found.start()), found.end())
        )


def _is_phone(number: str, *, labelled: bool) -> bool:
    groups = _GROUP.findall(number)
    digits = "".join(groups)
    if "+" in number:
        return 8 <= len(digits) <= 15
    if digits[0] == "0" and digits[1:2] != "0":
        if len(groups) == 1 and (len(digits) == 10 or (len(digits) == 11 and digits[2] == "0")):
            return True
        # An ISBN has a lone first or last digit.
        if len(groups) > 1 and 2 <= len(groups[0]) <= 6 and len(groups[-1]) > 1:
            shortest = 9 if len(groups) == 3 and len(groups[-1]) == 4 else 10
            if shortest <= len(digits) <= 11 and (len(groups) <= 3 or min(map(len, groups)) > 1):
                return True
    if _NORTH_AMERICAN.fullmatch(number) or _WITHOUT_PLUS.fullmatch(number):
        return True
    return labelled and 6 <= len(digits) <= 15 and not _YEARS_OR_DATE.fullmatch(number)


def _can_end(text: str, start: int, end: int) -> bool:
    balanced = text.count("(", start, end) == text.count(")", start, end)
    return balanced and text[end - 1].isdigit() and not text.startswith("年", end)


def find_phones(text: str, *, labelled: bool = False) -> Iterator[Datum]:
    """`labelled` says that the field's own name announces a telephone number."""
    figures = text.translate(_KANJI_DIGITS)
    position = 0
    while found := _NUMBER.search(figures, position):
        start, position = found.span()
        if len(found[0]) < 6:
            continue
        if found[0].startswith("(") and not re.match(r"\([+ \d]+\)", found[0]):
            start += 1
        label = label_start(_PHONE_LABEL, text, start)
        if label == start and re.match("[A-Za-z]", text[start - 1 : start]):
            continue
        # A year or another number may stand beside it, with only a space or a bracket between.
        breaks = [m.start() for m in re.compile(r"[ (/・の]").finditer(figures, start + 1, position)]
        ends = [end for end in (position, *reversed(breaks)) if _can_end(figures, start, end)]
        announced = labelled or (label < start and not text.startswith("〒", start - 1))
        end = next(
            (e for sure in (False, announced) for e in ends if _is_phone(figures[start:e], labelled=sure)), 0
        )
        if not end:
            position = breaks[0] + (figures[breaks[0]] != "(") if breaks else position
            continue
        position = end_of(_AFTER_NUMBER, text, end)
        yield Datum(codes.PRIVACY_PHONE, (start, end), (label, position))
