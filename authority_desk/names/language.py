"""Whether a name is Japanese, Chinese or Korean, as far as its heading shows."""

import re
from functools import cache

from authority_desk.records.heading import Heading
from authority_desk.text.folding import search_key
from authority_desk.text.scripts import has_hangul, has_japanese, has_kana

_ROMAJI = re.compile(
    r"(?:(?:[kgsztnhbpmr]y|sh|ch|ts|[kgsztdnhfbpmyrwj])?[aiueo]|n|([kstp])(?=\1)|m(?=[bp]))+"
)


@cache
def _is_simplified(character: str) -> bool:
    encodings = ("gb2312", "cp932", "shift_jis_2004")
    return [bool(character.encode(name, "ignore")) for name in encodings] == [True, False, False]


def _is_pinyin(reading: str) -> bool:
    """Latin letters, unless they spell a Japanese name."""
    return not has_japanese(reading) and not _is_romaji(reading)


def _is_romaji(text: str) -> bool:
    letters = search_key(text)
    return len(letters) >= 7 and _ROMAJI.fullmatch(letters) is not None


def is_chinese_or_korean(heading: Heading) -> bool:
    """Shown by hangul, by pinyin as the other reading, or by a simplified character (8.1.2.1 F3)."""
    if has_hangul(heading.text):
        return True
    if has_kana(heading.name):
        return False
    return any(map(_is_pinyin, heading.other_readings)) or any(map(_is_simplified, heading.name))


def is_japanese(heading: Heading) -> bool:
    """In Japanese script, or in Latin letters that spell Japanese syllables only (Abe, Kōbō)."""
    if has_japanese(heading.name):
        return not is_chinese_or_korean(heading)
    return _is_romaji(heading.name)
