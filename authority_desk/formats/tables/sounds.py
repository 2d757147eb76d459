"""Whether a reading can be that of a name, and where the two divide, by the sounds of each kanji.

The tables of readings are opened only when a name in kanji is first compared with a reading.
"""

import re
import unicodedata
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from authority_desk.text.kana import modern_spelling, unvoiced
from authority_desk.text.scripts import KANJI, has_kanji

if TYPE_CHECKING:
    from authority_desk.readings.candidates import Part
    from authority_desk.readings.tables import Lexicon

_FULL_SIZE = dict(
    zip("ァィゥェォャュョッヮヵヶヂヅヲヰヱ", "アイウエオヤユヨツワカケシスオイエ", strict=True)
)
# Lists differ in script, voicing and the size of small kana, so none of these is compared.
_PLAIN_KANA = {
    code - shift: _FULL_SIZE.get(chr(code)) or unvoiced(chr(code))
    for code in range(ord("ァ"), ord("ヺ") + 1)
    for shift in ((0, 0x60) if code <= ord("ヶ") else (0,))
}
_NOT_KANA = re.compile("[^ァ-ヺ]")
_NOT_SOUNDED = re.compile(f"[^{KANJI}ぁ-ゖァ-ヺ]")
_REPEATED = re.compile("(.)々")
_LATIN_OR_DIGIT = re.compile("[0-9A-Za-z０-９Ａ-Ｚａ-ｚ]")
_LONGEST = 80


@cache
def _lexicon() -> "Lexicon":
    from authority_desk.readings.tables import shipped_lexicon

    return shipped_lexicon()


def _spelling(text: str) -> str:
    from authority_desk.readings.spelling import lookup_form

    return lookup_form(text, _lexicon().kanji)


def _plain(reading: str) -> str:
    return _NOT_KANA.sub("", reading.translate(_PLAIN_KANA))


def _letters(name: str) -> str:
    return _NOT_SOUNDED.sub("", _REPEATED.sub(r"\1\1", name) if "々" in name else name)


@cache
def _sounds(letter: str) -> dict[str, tuple[str, ...]]:
    """The sounds of a character, by their first kana."""
    if not has_kanji(letter):
        listed = [letter, *{"ヶ": "カ", "ケ": "カ", "は": "ワ", "へ": "エ"}.get(letter, "")]
    else:
        listed = list((_lexicon().kanji.get(_spelling(unicodedata.normalize("NFC", letter))) or [()])[0])
    sounds = set(filter(None, map(_plain, listed)))
    return {first: tuple(s for s in sounds if s[0] == first) for first in {sound[0] for sound in sounds}}


def _spells(letters: str, kana: str) -> bool:
    """Whether some sound of each character, one after another, makes up the reading."""
    ends = [0]
    for sounds in map(_sounds, letters):
        starts, ends = ends, []
        for at in starts:
            for sound in sounds.get(kana[at : at + 1], ()):
                if kana.startswith(sound, at) and at + len(sound) not in ends:
                    ends.append(at + len(sound))
    return len(kana) in ends


def _is_exact(letters: str, kana: str) -> bool:
    if _spells(letters, kana):
        return True
    is_word = len(letters) <= 8 and has_kanji(letters)  # 服部 and 五十嵐 are read as wholes
    return is_word and any(_plain(entry.reading) == kana for entry in _lexicon().entries(_spelling(letters)))


def _shares(letters: str, kana: str) -> tuple[float, float]:
    """The share of the characters, and of the reading, that can be matched in order."""
    best = [(0, 0)] * (len(kana) + 1)  # kana and characters matched, up to each place in the reading
    for letter in letters:
        sounds, grown = _sounds(letter), best.copy()
        for at, first in enumerate(kana):
            for sound in sounds.get(first, ()):
                if kana.startswith(sound, at):
                    end = at + len(sound)
                    grown[end] = max(grown[end], (best[at][0] + len(sound), best[at][1] + 1))
            grown[at + 1] = max(grown[at + 1], grown[at])
        best = grown
    return best[-1][1] / len(letters), best[-1][0] / len(kana)


def fit(name: str, reading: str) -> float | None:
    """From 0 to 1, which is a reading of every character with nothing left over. None if there is nothing to
    compare, as for a name in Latin letters."""
    letters, kana = _letters(name[:_LONGEST]), _plain(reading[: _LONGEST * 3])
    if not letters or not kana:
        return None
    if _is_exact(letters, kana):
        return 1.0
    names, readings = name.split(", ")[:2], reading.split(", ")[:2]
    if len(names) == len(readings) == 2:
        return (
            sum(1.0 if (part := fit(*pair)) is None else part for pair in zip(names, readings, strict=True))
            / 2
        )
    of_name, of_reading = _shares(letters, kana)
    # Letters and digits are read too, and there is no telling how.
    return of_name if _LATIN_OR_DIGIT.search(name) else min((of_name + of_reading) / 2, 0.99)


def name_cut(name: str, surname_reading: str, given_reading: str) -> int | None:
    """The length of the surname in an undivided name, if the readings leave only one."""
    first, last = _plain(surname_reading), _plain(given_reading)
    matches = [
        (_is_exact(_letters(name[:cut]), first) + _is_exact(_letters(name[cut:]), last), cut)
        for cut in range(1, len(name))
        if name[cut] != "々"
    ]
    most = max(matches, default=(0, 0))[0]
    cuts = [cut for count, cut in matches if count == most]
    return cuts[0] if most and len(cuts) == 1 else None


def reading_cut(surname: str, given: str, reading: str) -> int | None:
    """The length of the surname's share of an undivided reading, if there is only one way to share it."""
    first, last = _letters(surname), _letters(given)
    cuts = [
        cut
        for cut in range(1, min(len(reading), 12))
        if reading[cut] not in "ァィゥェォャュョッンー"
        and _is_exact(first, _plain(reading[:cut]))
        and _is_exact(last, _plain(reading[cut:]))
    ]
    listed = {entry.reading for entry in _lexicon().entries(_spelling(first))} if len(cuts) > 1 else ()
    cuts = [cut for cut in cuts if reading[:cut] in listed] or cuts
    return cuts[0] if len(cuts) == 1 else None


@lru_cache(maxsize=1 << 14)
def bearers(text: str, part: "Part") -> int:
    """How usual a surname or given name is: 0 if no dictionary has it as one."""
    from authority_desk.readings.tables import Listed

    if not has_kanji(text):
        usage = _lexicon().sounds.get(modern_spelling(text)) or (0, 0, 0, 0)
        return int(sum(usage[:2] if part == "surname" else usage[2:]))
    as_surname = Listed.JMNEDICT_SURNAME | Listed.SUDACHI_SURNAME | Listed.DATASET_SURNAME
    as_given = Listed.JMNEDICT_GIVEN | Listed.JMNEDICT_FEMALE | Listed.JMNEDICT_MALE | Listed.SUDACHI_GIVEN
    entries = _lexicon().entries(_spelling(text))
    if part == "surname":
        return sum(entry.surname_bearers + bool(entry.listed & as_surname) for entry in entries)
    return sum(entry.given_bearers + bool(entry.listed & as_given) for entry in entries)


def is_listed(text: str, reading: str) -> bool:
    """Whether a dictionary has the text as one undivided name with this reading."""
    people = _lexicon().persons(_spelling(text))
    return any(not person.surname_length and _plain(person.reading) == _plain(reading) for person in people)
