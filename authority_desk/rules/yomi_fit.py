"""A HDNG's reading that cannot be its name's: another person's, or no reading at all.

Nearly every reading is spelt by its characters' sounds. The dictionaries are imported only for one that is not,
which keeps them out of start-up.
"""

from collections.abc import Sequence
from functools import lru_cache

from authority_desk.messages import Message
from authority_desk.names.reading import COMMA, spoken_part
from authority_desk.readings.fit import plain_kana, sounded_letters, spells
from authority_desk.records.heading import Heading
from authority_desk.records.kind import Kind
from authority_desk.records.layout import Role
from authority_desk.records.record import Field
from authority_desk.rules import codes
from authority_desk.rules.finding import Finding, report
from authority_desk.rules.fixes import rewrite_span
from authority_desk.text.kana import to_katakana
from authority_desk.text.patterns import deferred
from authority_desk.text.scripts import KANJI, has_hangul, has_kana, has_kanji, needs_reading

_NOT_SYLLABLE = deferred("[^가-힣]")
_NOT_KANJI = deferred(f"[^{KANJI}]")
_SAYING_MORE = ("yomi.pinyin", "yomi.hangul", "hdng.numerals")  # of a reading that does not fit
_QUALIFIER = deferred(r"(?<=.) ?[(（][^()（）]*[)）]")
_LONGEST = 127  # characters; a field holds no more
_NOT_KANA = Message(
    "The reading is not in katakana. A romanised form goes after it, as another reading.",
    "ヨミがカタカナではありません。ローマ字形は、ヨミの後に「その他のヨミ」として記録します。",
)


def _cannot_be_read(name: str, reading: str) -> Message:
    return Message(
        f"{name} is not known to be read {reading}. Check that this is not another name's reading.",
        f"「{name}」を「{reading}」と読む例が見つかりません。別の名称のヨミではないか確認してください。",
    )


def _finding(field: Field, heading: Heading, message: Message, marked: str = "", mended: str = "") -> Finding:
    start, end = heading.spans(Role.READING)[0]
    fix = rewrite_span(field, (start, end), mended) if mended else None
    if marked and (at := field.value.rfind(marked, start, end)) >= 0:
        start, end = at, at + len(marked)
    return report(codes.YOMI_IMPLAUSIBLE, field, (start, end), message, fix)


def _check_parts(field: Field, heading: Heading, readings: tuple[str, str]) -> Finding | None:
    from authority_desk.readings.plausibility import misfit_parts

    surname, given = heading.part(Role.SURNAME), heading.part(Role.GIVEN)
    misfits = misfit_parts(surname, given, readings)
    if not misfits:
        return None
    if len(misfits) == 1:
        name, reading = (surname, readings[0]) if misfits == ["surname"] else (given, readings[1])
        return _finding(field, heading, _cannot_be_read(name, reading), reading)
    if not misfit_parts(surname, given, (readings[1], readings[0])):
        message = Message(
            "The readings of the surname and the given name are the wrong way round.",
            "姓と名のヨミが逆です。",
        )
        is_all = heading.reading == ", ".join(readings)
        return _finding(field, heading, message, mended=", ".join(reversed(readings)) if is_all else "")
    return _finding(field, heading, _cannot_be_read(heading.name, ", ".join(readings)))


def _check_hangul(field: Field, heading: Heading, reading: str) -> Finding | None:
    from authority_desk.readings.korean import can_spell

    name = heading.name
    is_hanja = heading.personal and has_kanji(name) and not has_hangul(name)
    fits = not is_hanja or can_spell(_NOT_KANJI.sub("", name), _NOT_SYLLABLE.sub("", reading))
    return None if fits else _finding(field, heading, _cannot_be_read(name, reading))


def _check_whole(field: Field, heading: Heading, name: str, reading: str) -> Finding | None:
    from authority_desk.readings.plausibility import whole_fits

    fits = whole_fits(name, reading, Kind.PERSON if heading.personal else heading.kind)
    return None if fits else _finding(field, heading, _cannot_be_read(name, reading))


@lru_cache(maxsize=1 << 14)
def _is_spelt(text: str, reading: str) -> bool:
    return len(text) <= _LONGEST and spells(sounded_letters(text), plain_kana(reading))


def check_fit(field: Field, heading: Heading, found: Sequence[Finding]) -> Finding | None:
    """For a HDNG, of which `found` is already known. An SF is the place for a reading that is mistaken but
    met with, so it is not checked."""
    name, reading = heading.name.rpartition(" -- ")[2], heading.reading  # of a work, the title is compared
    if not reading or heading.fault or (heading.personal and " -- " in heading.access_point):
        return None
    parts, sounds = name.split(", "), reading.split(", ")
    if len(parts) == len(sounds) and all(map(_is_spelt, parts, sounds)):
        return None
    if not (needs_reading(name) or has_kana(name)) or any(each.code in _SAYING_MORE for each in found):
        return None
    if not (has_kana(reading) or has_hangul(reading) or has_kanji(reading)):
        return _finding(field, heading, _NOT_KANA) if needs_reading(name) else None
    name, reading = _QUALIFIER.sub("", name), to_katakana(spoken_part(reading, heading))
    if has_hangul(reading):
        return _check_hangul(field, heading, reading)
    if has_kanji(reading) or _is_spelt(name, reading):  # yomi.script reports kanji
        return None
    words = COMMA.split(reading)
    if heading.personal and heading.spans(Role.GIVEN) and len(words) == 2:
        return _check_parts(field, heading, (words[0], words[1].removeprefix("ノ ")))  # see yomi.no
    return _check_whole(field, heading, name, reading)
