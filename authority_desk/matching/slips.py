"""Whether two nearly equal names of bodies or titles differ by a slip, or name two things.

Edit distance alone cannot tell: 復建 / 復権 is a slip, while 山形県 / 山口県 and 第一 / 第二 are as close and are not.
"""

from collections.abc import Iterator
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from authority_desk.matching.guessed_sounds import (
    can_be_read_as,
    loose_characters,
    sound_the_same,
    word_reading,
)
from authority_desk.names.foreign import Likeness, likeness
from authority_desk.names.shape import shape_of
from authority_desk.names.spelling import loose_sound
from authority_desk.records.kind import Kind
from authority_desk.text.numerals import KANJI_NUMERALS, to_int
from authority_desk.text.patterns import deferred
from authority_desk.text.scripts import KANJI, has_kanji


class Slip(IntEnum):
    NONE = 0  # the names are two
    WORD = 1  # a long name lacks a short word, or a few letters
    CHARACTER = 2  # one character is wrong, missing or out of place
    SAME_SOUND = 3  # other characters that are read the same


# A name that gains or changes one of these is another name.
_CONTRASTS = deferred(
    f"[0-9{KANJI_NUMERALS}東西南北上中下前後左右内外新旧大小高男女甲乙丙続正副非春夏秋冬都道府県市区町村]"
)
_BEFORE_PLACE_UNIT = deferred(".{0,2}(?:[都府県市区町村郡]|支[部店社局所]|地[方区])")
_AFTER_PLACE_UNIT = deferred("(?:..[都道府県市区町村]立?|.[市区町村]立).{0,2}$")
# Such bodies come in families, whose names differ by one word: 京都大学 and 京都教育大学, 医学部 and 工学部.
_INSTITUTION = deferred("大学|学[校院園部会]|高校|図書[館室]|病院|研究[所科]|(?:博物|美術|記念|資料)館")
_IDLE_WORDS = ("附属", "付属", "法人", "国立", "立")  # which make no sister institution
_ONLY_KANJI = deferred(f"[{KANJI}]+")
_ONLY_KANA = deferred("[ァ-ヺ]+")
_MISREAD_MARKS = [
    set(pair) for pair in ("バパ", "ビピ", "ブプ", "ベペ", "ボポ")
]  # ゛ and ゜ look alike in small type
_ROMAN_NUMERAL = deferred("[ivx]+")
_PROPER_NAME = 2  # characters at the start of a name, in which 山田建設 and 山本建設 differ
_VERY_LONG = 10
_LONG = 8  # characters that agree, from which even those may be a slip
_SHORTEST = {Kind.TITLE: 4, Kind.BODY: 5}
_SHORTEST_IN_LETTERS = 12


class _Difference(NamedTuple):
    """One stretch in which two names differ. The shorter text comes first."""

    short: str
    long: str
    before: str
    after: str


def _differences(one: str, other: str) -> Iterator[_Difference]:
    from rapidfuzz.distance import Indel

    ours = theirs = 0
    for block in Indel.editops(one, other).as_matching_blocks():
        if (ours, theirs) != (block.a, block.b):
            short, long = sorted((one[ours : block.a], other[theirs : block.b]), key=len)
            yield _Difference(short, long, one[:ours], one[block.a :])
        ours, theirs = block.a + block.size, block.b + block.size


def _whole_difference(one: str, other: str) -> _Difference:
    from rapidfuzz.distance import Postfix, Prefix

    start = Prefix.similarity(one, other)
    end = Postfix.similarity(one[start:], other[start:])
    short, long = sorted((one[start : len(one) - end], other[start : len(other) - end]), key=len)
    return _Difference(short, long, one[:start], one[len(one) - end :])


def _is_in_place_name(found: _Difference) -> bool:
    """As in 山形県, or in the name that a town gives to one of its schools."""
    return bool(
        _BEFORE_PLACE_UNIT.match(found.after)
        or (_AFTER_PLACE_UNIT.search(found.before) and found.long != "立")
    )


def _is_of_institution(found: _Difference) -> bool:
    return _INSTITUTION.search(found.before + found.long + found.after) is not None


def _are_words_read_apart(found: _Difference) -> bool:
    """松江 and 静岡 could both be ショウコウ character by character, but each is a word with a reading of its own."""
    readings = [word_reading(found.before, middle, found.after) for middle in (found.short, found.long)]
    if not all(readings):
        return False
    shorter, longer = sorted(map(loose_sound, readings), key=len)
    return shorter not in longer


def _is_okurigana(found: _Difference, kind: Kind) -> bool:
    """生れ and 生まれ; in a body's name, only between kanji."""
    follows_kanji = (
        not found.short and _ONLY_KANJI.match(found.before[-1:]) and _ONLY_KANA.fullmatch(found.long)
    )
    if kind is Kind.TITLE:
        return bool(follows_kanji and len(found.long) == 1 and found.long not in "ノトハオニヤモガデヘ")
    return bool(follows_kanji and len(found.long) == 1 and _ONLY_KANJI.match(found.after))


def _is_same_sound(found: _Difference, kind: Kind) -> bool:
    short, long = found.short, found.long
    if shape_of(found.before[-1:] + short, kind) == shape_of(found.before[-1:] + long, kind):
        return True
    if _is_okurigana(found, kind) or (to_int(short) is not None and to_int(short) == to_int(long)):
        return True
    if _ONLY_KANJI.fullmatch(short + long):
        is_at_start = kind is not Kind.TITLE and len(found.before) < _PROPER_NAME
        is_proper_name = is_at_start and (len(found.after) < 6 or _INSTITUTION.search(found.after[:3]))
        is_told_apart = is_proper_name or _CONTRASTS.search(short + long) or _is_in_place_name(found)
        may_sound_alike = len(short) == len(long) <= 2 and all(map(sound_the_same, short, long))
        return may_sound_alike and not is_told_apart and not _are_words_read_apart(found)
    for written, kana in ((short, long), (long, short)):
        if written and _ONLY_KANA.fullmatch(kana):
            if _ONLY_KANJI.fullmatch(written):
                return can_be_read_as(written, kana)
            if written.isascii() and written.isalpha() and len(written) > 2:
                return likeness(written, kana) is Likeness.CLOSE
    return False


def _is_one_character(found: _Difference, kind: Kind) -> bool:
    is_swap = len(found.long) == 2 and found.short == found.long[::-1]
    is_contrast = all(_CONTRASTS.search(text) for text in (found.short, found.long) if text)
    if not (len(found.long) == 1 or is_swap) or is_contrast:
        return False
    if found.long.isascii():
        is_inside_word = len(found.before) > 2 and found.before[-2:].isascii() and found.after[:1].isascii()
        is_numbering = not found.after and (found.short or _ROMAN_NUMERAL.fullmatch(found.long))
        return is_inside_word and not is_numbering
    agreeing = len(found.before + found.after)
    if kind is Kind.TITLE:
        return bool(found.before) or agreeing >= _LONG
    if _is_in_place_name(found):
        return False
    if {found.short, found.long} in _MISREAD_MARKS and len(found.before) >= _PROPER_NAME:
        return True
    if _ONLY_KANA.fullmatch(found.short + found.long):
        return agreeing >= _LONG - (3 if len(found.before) >= _PROPER_NAME else 1)
    if not (found.short or found.after) and found.long in "社所会":  # 川霧新聞 and 川霧新聞社
        return True
    if found.long == "立":  # 朝日町図書館 and 朝日町立図書館
        return not found.short
    if len(found.before) < _PROPER_NAME:
        return agreeing >= _LONG and _breaks_a_word(found)
    # 金属 and 金融 are both words, and so make two names, unless a great deal else agrees.
    is_outweighed = agreeing >= _VERY_LONG and len(found.before) > _PROPER_NAME
    return (is_outweighed and not _is_of_institution(found)) or (
        agreeing >= _LONG - 2 and _breaks_a_word(found)
    )


def _breaks_a_word(found: _Difference) -> bool:
    """Whether a word of one name falls into loose characters in the other."""
    short, long = (
        loose_characters(found.before + middle + found.after) for middle in (found.short, found.long)
    )
    return abs(short - long) >= 2 if found.short else short > long


def _is_missing_word(found: _Difference) -> bool:
    """Inside a name, where it makes no parent or subsidiary as it would at either end; or at the end of a name so
    long that a form may have cut it short."""
    if has_kanji(found.long) and found.long not in _IDLE_WORDS and _is_of_institution(found):
        return False
    longest = 4 if found.long.isascii() or _ONLY_KANA.fullmatch(found.long) else 2
    is_long = len(found.before + found.after) >= (_LONG * 3 if found.long.isascii() else _LONG)
    is_cut_short = not found.after and len(found.before) >= _VERY_LONG and not found.long.isascii()
    is_inside = (
        (found.before and found.after and not _is_in_place_name(found))
        or is_cut_short
        or found.long in ("日本", "全国")
    )
    return bool(
        is_long
        and is_inside
        and not found.short
        and len(found.long) <= longest
        and not _CONTRASTS.search(found.long)
    )


def _is_other_transliteration(differences: list[_Difference]) -> bool:
    """A letter or two, in a few places well apart, of a long name in Latin letters."""
    first = differences[0]
    is_long = len(first.before + first.after) >= _LONG * 3 and (first.before + first.after).isascii()
    are_small = all(
        len(each.long) <= 2 and each.long.isalpha() and each.before and each.after for each in differences
    )
    are_apart = len(differences[-1].before) - len(first.before) > _LONG
    return is_long and are_small and are_apart and len(differences) <= 4


@lru_cache(maxsize=1 << 12)
def slip_between(one: str, other: str, kind: Kind) -> Slip:
    """Of two search keys. `kind` is TITLE, or BODY for any other name."""
    one, other = sorted((one, other))
    whole = _whole_difference(one, other)
    if one == other or len(whole.before + whole.after) < 2:
        return Slip.NONE
    if _is_same_sound(whole, kind):
        return Slip.SAME_SOUND
    differences = [whole] if len(whole.long) <= 2 else list(_differences(one, other))
    unexplained = [found for found in differences if not _is_same_sound(found, kind)]
    if not unexplained:
        return Slip.SAME_SOUND
    shortest = _SHORTEST_IN_LETTERS if one.isascii() else _SHORTEST[kind]
    if (
        len(unexplained) == 1
        and min(len(one), len(other)) >= shortest
        and _is_one_character(unexplained[0], kind)
    ):
        return Slip.CHARACTER
    return Slip.WORD if _is_missing_word(whole) or _is_other_transliteration(unexplained) else Slip.NONE
