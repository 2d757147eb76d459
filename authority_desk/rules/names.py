"""What the rules need to know of a heading beyond its syntax: whose it is, and in which language."""

import re
from functools import cache

from authority_desk.records.heading import Heading, PersonalName
from authority_desk.records.kind import Kind
from authority_desk.records.layout import Role
from authority_desk.text.folding import search_key
from authority_desk.text.scripts import has_hangul, has_japanese, has_kana

COMMA = re.compile(r"\s*[,，、､]\s*")
# The 世系 in a reading, which may be given or not.
GENERATION_READING = re.compile(
    r"[\s,，(（]*(?:\d+\s*(?:ダイメ?|セイ)|(?<=[\s(（])ショ(?:ダイ|セイ)\b)[)）]?"
)
FICTITIOUS = re.compile("架空|想像上|伝説|神話|キャラクター|(?i:fictitious|legendary|mytholog|spirit)")
_AWAITS_DELETION = ("削除予定データ", "削除予定レコード")
_AFTER_THE_NAME = re.compile(r"[(（]|[\s,，]-?\d{3}")
_ROMAJI = re.compile(
    r"(?:(?:[kgsztnhbpmr]y|sh|ch|ts|[kgsztdnhfbpmyrwj])?[aiueo]|n|([kstp])(?=\1)|m(?=[bp]))+"
)


def awaits_deletion(text: str) -> bool:
    """NII's marker in place of a heading, which names nobody."""
    return text.startswith(_AWAITS_DELETION)


def is_person(heading: Heading, *, surely: bool = True) -> bool:
    """Without a TYPE to go by (or in a SAF, which may name a body), only a given name or years show it."""
    if surely and heading.kind is Kind.PERSON:
        return heading.personal
    return heading.personal and bool(heading.spans(Role.GIVEN) or "-" in heading.part(Role.YEARS))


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


def reading_key(heading: Heading) -> str:
    """The reading of the name alone, for comparison."""
    if not heading.personal:
        return search_key(heading.reading)
    reading = _AFTER_THE_NAME.split(GENERATION_READING.sub("", heading.reading))[0]
    if heading.spans(Role.OCCUPATION):
        reading = "".join(COMMA.split(reading)[:2])
    return search_key(reading)


def read_alike(one: Heading, other: Heading) -> bool:
    """False only when both have readings, and they differ (8.1.2.1 F5.2)."""
    return not (one.reading and other.reading) or reading_key(one) == reading_key(other)


def with_parts(heading: Heading, parts: PersonalName) -> str:
    """The heading's text with other parts. An old form stays one: it is converted only on request."""
    if not heading.old_form or parts.rank or parts.fuller_form:
        return heading.with_access_point(str(parts))
    bracketed = " ".join(filter(None, (parts.generation, parts.years, parts.occupation)))
    space = " " if " (" in heading.access_point else ""
    return heading.with_access_point(f"{parts.name}{space}({bracketed})" if bracketed else parts.name)
