"""Numbers as people write them in Japanese. The constants go inside a regular expression's brackets."""

import re

KANJI_DIGITS = "〇○零一二三四五六七八九壱弐参"
KANJI_NUMERALS = KANJI_DIGITS + "十拾廿卅百千"

_DIGITS = str.maketrans(KANJI_DIGITS + "０１２３４５６７８９", "0001234567891230123456789")
_TENS = str.maketrans({"廿": "2十", "卅": "3十", "拾": "十"})
_PLACES = re.compile(r"(?:([1-9]?)(千))?(?:([1-9]?)(百))?(?:([1-9]?)(十))?([1-9]?)")


def to_int(text: str) -> int | None:
    """The value of 12, １２, 十二, 一九三〇, 千九百三十 or 元; None for anything else."""
    text = text.strip().translate(_DIGITS).translate(_TENS)
    if text == "元":
        return 1
    if text.isascii() and text.isdigit():
        return int(text) if len(text) < 20 else None
    found = _PLACES.fullmatch(text)
    if not text or found is None:
        return None
    places = zip((1000, 100, 10), found.groups()[0:6:2], found.groups()[1:6:2], strict=True)
    return sum(unit * int(digit or 1) for unit, digit, mark in places if mark) + int(found[7] or 0)
